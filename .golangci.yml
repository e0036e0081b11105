version: "2"
linters:
  default: standard
  enable: [depguard, errorlint, gocritic, lll, misspell, nilerr, revive, unconvert, usetesting]
  settings:
    staticcheck:
      checks: [all, -ST1000, -QF1001, -QF1008]
    lll:
      line-length: 120
      tab-width: 4
    depguard:
      rules:
        instances:
          files: ["${base-path}/instances/**", "!$test"]
          deny:
            - { pkg: github.com/binstep/binstep/solve, desc: instances imports no other part }
            - { pkg: github.com/binstep/binstep/viz, desc: instances imports no other part }
            - { pkg: github.com/binstep/binstep/ui, desc: instances imports no other part }
            - { pkg: github.com/charmbracelet, desc: instances knows no terminal }
        solve:
          files: ["${base-path}/solve/**", "!$test"]
          deny:
            - { pkg: github.com/binstep/binstep/viz, desc: solvers draw nothing }
            - { pkg: github.com/binstep/binstep/ui, desc: solvers draw nothing }
            - { pkg: github.com/charmbracelet, desc: solvers know no terminal }
        verify:
          files: ["${base-path}/solve/{verify,internal/proof/checker,internal/proof/certificate}/**", "!$test"]
          list-mode: strict
          allow: # The checker shares no code with the solvers.
            - $gostd
            - github.com/binstep/binstep/instances
            - github.com/binstep/binstep/solve/internal/proof/certificate
            - github.com/binstep/binstep/solve/internal/proof/checker
        # The layers of solve/internal, from the bottom. Each may import only the folders that it lists.
        core:
          files: ["${base-path}/solve/internal/core/**", "!$test"]
          list-mode: lax
          deny: &solvers
            - { pkg: github.com/binstep/binstep/solve/internal/, desc: see the layers in docs/architecture.md }
          allow:
            - github.com/binstep/binstep/solve/internal/core
            - github.com/binstep/binstep/solve/internal/proof/certificate
        proof:
          files: ["${base-path}/solve/internal/proof/**", "!$test"]
          list-mode: lax
          deny: *solvers
          allow:
            - github.com/binstep/binstep/solve/internal/core/arith
            - github.com/binstep/binstep/solve/internal/proof/certificate
        knapsack:
          files: ["${base-path}/solve/internal/knapsack/**", "!$test"]
          list-mode: lax
          deny: *solvers
          allow:
            - github.com/binstep/binstep/solve/internal/core
            - github.com/binstep/binstep/solve/internal/knapsack
        lp:
          files: ["${base-path}/solve/internal/lp/**", "!$test"]
          list-mode: lax
          deny: *solvers
          allow:
            - github.com/binstep/binstep/solve/internal/core
            - github.com/binstep/binstep/solve/internal/lp
            - github.com/binstep/binstep/solve/internal/heuristic/fit
        bounds-and-heuristics:
          files: ["${base-path}/solve/internal/{bound,heuristic}/**", "!$test"]
          list-mode: lax
          deny: *solvers
          allow:
            - github.com/binstep/binstep/solve/internal/core
            - github.com/binstep/binstep/solve/internal/proof/certificate
            - github.com/binstep/binstep/solve/internal/knapsack
            - github.com/binstep/binstep/solve/internal/lp
            - github.com/binstep/binstep/solve/internal/branchprice/colgen
            - github.com/binstep/binstep/solve/internal/bound
            - github.com/binstep/binstep/solve/internal/heuristic
        searches:
          files: ["${base-path}/solve/internal/{branchprice,exact,workshop}/**", "!$test"]
          list-mode: lax
          deny: *solvers
          allow:
            - github.com/binstep/binstep/solve/internal/core
            - github.com/binstep/binstep/solve/internal/proof/certificate
            - github.com/binstep/binstep/solve/internal/proof/certify
            - github.com/binstep/binstep/solve/internal/knapsack
            - github.com/binstep/binstep/solve/internal/lp
            - github.com/binstep/binstep/solve/internal/bound
            - github.com/binstep/binstep/solve/internal/heuristic
            - github.com/binstep/binstep/solve/internal/branchprice
            - github.com/binstep/binstep/solve/internal/exact
        problems:
          files: ["${base-path}/solve/internal/problem/**", "!$test"]
          deny:
            - { pkg: github.com/binstep/binstep/solve/internal/methods, desc: the table of methods lies above the problems }
            - { pkg: github.com/binstep/binstep/solve/internal/problem/registry, desc: no problem asks which it is }
        solvers:
          files: ["${base-path}/solve/internal/**", "!$test"]
          deny:
            - { pkg: github.com/binstep/binstep/solve/internal/proof/checker, desc: no solver depends on the checker }
        viz:
          files: ["${base-path}/viz/**", "!${base-path}/viz/internal/viztest/**", "!$test"]
          deny:
            - { pkg: github.com/binstep/binstep/ui, desc: pictures know no program }
            - { pkg: github.com/charmbracelet/bubble, desc: pictures are pure functions }
            - { pkg: github.com/charmbracelet/lipgloss, desc: pictures have tones and no colours }
            - { pkg: os, desc: pictures are pure functions }
        screens:
          files: ["${base-path}/ui/internal/**", "!$test"]
          deny:
            - { pkg: github.com/binstep/binstep/ui$, desc: no part of the explorer sees the whole }
            - { pkg: github.com/binstep/binstep/ui/internal/screen, desc: only the root knows the screens }
        product:
          files: ["!$test", "!${base-path}/solve/internal/brute/**", "!${base-path}/viz/internal/viztest/**"]
          deny:
            - { pkg: github.com/binstep/binstep/solve/internal/brute, desc: it is for tests }
            - { pkg: github.com/binstep/binstep/ui/internal/view/viewtest, desc: it is for tests }
            - { pkg: github.com/binstep/binstep/viz/internal/viztest, desc: it is for tests }
            - { pkg: pgregory.net/rapid, desc: it is for tests }
  exclusions:
    rules:
      - { path: cutlist/words\.go, linters: [misspell] } # Headings in other languages.
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
