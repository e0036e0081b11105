// Package noquery keeps Bubble Tea from asking the terminal for its background
// colour at start-up, which stalls for five seconds where nothing answers.
//
// Go initialises ready packages in order of import path, so this one runs
// before Bubble Tea's as long as it imports nothing but Lip Gloss.
package noquery

import "github.com/charmbracelet/lipgloss"

func init() { lipgloss.SetHasDarkBackground(true) }
