// Package viz holds every picture that binstep draws, as a pure function from data and a size to
// lines of cells, text, CSV, SVG or HTML. It does no I/O and no solving, and names tones, not colours.
//
// What shows an instance, a packing or a search by length, position or shape belongs here, with its
// own captions. So does all that is drawn or worded differently from one problem to the next: see
// [PictureOf]. Frames, the arrangement of panes, keys, and tables or paragraphs that hold no picture
// belong to the program, which makes them of [Line] and [Wrap].
//
// A picture is a struct of its data, with a Draw method that takes the size.
//
// Only the names that docs/library.md lists are kept from release to release. The others may change.
package viz
