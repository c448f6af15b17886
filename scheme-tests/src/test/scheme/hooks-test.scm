#! SPDX-FileCopyrightText: 2026 The Hashbang contributors
#! SPDX-License-Identifier: MIT
#! import-path: "."

(import (srfi 64) (srfi 220) (report))
(report-each-result!)

(define log '())
(define (note! entry) (set! log (cons entry log)))
(define (noting name) (lambda (directive) (note! name)))
(define (read-text text) (read (open-input-string text)))
(define (log-of thunk) (set! log '()) (thunk) (reverse log))
(define (value-of kind text)
  (car (log-of (lambda ()
                 (with-line-directive-handler kind (lambda (value d) (note! value))
                                              (lambda () (read-text text)))))))

(test-begin "hooks")

(test-equal "hooks run in the order added, until removed" '(first scoped last last)
  (let ((first (noting 'first)) (last (noting 'last)))
    (log-of (lambda ()
              (add-line-directive-hook! first)
              (with-line-directive-hook (noting 'scoped)
                                        (lambda ()
                                          (add-line-directive-hook! last)
                                          (read-text "#! a\n")))
              (remove-line-directive-hook! first)
              (read-text "#! a\n")
              (remove-line-directive-hook! last)
              (read-text "#! a\n")))))

(test-equal "hooks get only what no handler recognises" '("a")
  (log-of (lambda ()
            (with-line-directive-hook
             (lambda (d) (note! (line-directive-text d)))
             (lambda () (read-text "#! SPDX-License-Identifier: MIT\n#! vim: sw=2\n#! a\n"))))))

(test-equal "read-line-directives calls no hook or handler" '()
  (log-of (lambda ()
            (with-line-directive-hook
             (noting 'hook)
             (lambda ()
               (with-line-directive-handler
                'vim (lambda (value d) (note! 'handler))
                (lambda () (read-line-directives (open-input-string "#! a\n#! vim: sw=2")))))))))

(test-equal "a future inherits the extent" '(inherited)
  (log-of (lambda ()
            (with-line-directive-hook (noting 'inherited)
                                      (lambda () (force (future (read-text "#! a\n1"))))))))

(test-equal "a hook can escape, which ends its extent" '(escaped)
  (log-of (lambda ()
            (note! (call/cc (lambda (escape)
                              (with-line-directive-hook (lambda (d) (escape 'escaped))
                                                        (lambda () (read-text "#! a\n"))))))
            (read-text "#! a\n"))))

(test-equal "a hook's error is the cause of a read error" "refused"
  (guard (problem ((read-error? problem)
                   (error-object-message ((->java.lang.Throwable problem):getCause))))
    (with-line-directive-hook (lambda (d) (error "refused")) (lambda () (read-text "#! a\n")))))

(test-equal "shebang value" '((interpreter . "/bin/kawa") (argument . #f) (program . "kawa"))
  (value-of 'shebang "#!/bin/kawa\n"))
(test-equal "spdx value" '((tag . "License-Identifier") (value . "MIT"))
  (value-of 'spdx "#! SPDX-License-Identifier: MIT"))
(test-equal "emacs value, with the standard action replaced" '((coding . "klingon") (a . "(1)"))
  (value-of 'emacs "#! -*- coding: klingon; a: (1) -*-"))
(test-equal "vim value" '((sw . "2") (et . #f)) (value-of 'vim "#! vim: sw=2 et"))
(test-equal "frontmatter value" '((info . "toml") (content . "a\n"))
  (value-of 'frontmatter "#!---toml\na\n---\n"))
(test-equal "manifest value" '((dependencies "g:a:1") (repositories) (import-path))
  (value-of 'manifest "#! dependencies: g:a:1"))
(test-equal "origin value" '((line . 4) (file . "t")) (value-of 'origin "#! line: 4 \"t\""))

(test-equal "a handler stays until it is set to #f" '(set)
  (log-of (lambda ()
            (set-line-directive-handler! 'vim (lambda (value d) (note! 'set)))
            (read-text "#! vim: sw=2")
            (set-line-directive-handler! 'vim #f)
            (read-text "#! vim: sw=2"))))

(test-end "hooks")
