#! SPDX-FileCopyrightText: 2026 The Hashbang contributors
#! SPDX-License-Identifier: MIT
#! import-path: "."

(import (srfi 64) (srfi 220) (report))
(report-each-result!)

(define (directives text) (read-line-directives (open-input-string text)))
(define (datums text) (map line-directive-datums (directives text)))

(test-begin "reading")

(test-equal "the SRFI's interpreter" '((|/usr/bin/env| |fantastic-scheme|))
  (datums "#! /usr/bin/env fantastic-scheme"))
(test-equal "the SRFI's licence"
  '((|Copyright| |©| 2019 (|unquote| 2020) |Just| |A.| |Schemer| |<schemer@example.org>|)
    (|SPDX-License-Identifier:| |GPL-3.0-or-later|))
  (datums "#! Copyright © 2019, 2020 Just A. Schemer <schemer@example.org>
#! SPDX-License-Identifier: GPL-3.0-or-later"))
(test-equal "the SRFI's Emacs line" '((|-*-| |mode:| |scheme| |-*-|))
  (datums "#! -*- mode: scheme -*-"))
(test-equal "the SRFI's Emacs block"
  '((|Local| |Variables:|) (|mode:| |scheme|) (|coding:| |utf-8|) (|comment-column:| 0) (|End:|))
  (datums "#! Local Variables:\n#! mode: scheme\n#! coding: utf-8\n#! comment-column: 0\n#! End:"))
(test-equal "the SRFI's Vim line"
  '((|vim:| |ft=lisp| |tw=60| |ts=2| |expandtab| |fileencoding=euc-jp| |:|))
  (datums "#! vim: ft=lisp tw=60 ts=2 expandtab fileencoding=euc-jp :"))
(test-equal "the SRFI's line for both editors"
  '((|-*-| |mode:| |scheme| |-*-| |vim:| |set| |ft=scheme| |:|))
  (datums "#! -*- mode: scheme -*- vim: set ft=scheme :"))

(test-equal "a directive's parts" '(#t (a "b") "a \"b\" ; c" "<string>" 2 4)
  (let ((d (car (directives "\n(x #! a \"b\" ; c\n)"))))
    (map (lambda (part) (part d))
         (list line-directive? line-directive-datums line-directive-text
               line-directive-source line-directive-line line-directive-column))))
(test-assert "a list is no directive" (not (line-directive? '(a))))

(test-equal "text that is not datums warns under read" '((#f) "<string>:1:5: warning")
  (let* ((errors (open-output-string))
         (found (parameterize ((current-error-port errors)) (datums "#! a)"))))
    (list found (string-take (get-output-string errors) 21))))
(test-assert "an unclosed list is a read error"
  (guard (problem (#t (read-error? problem))) (directives "#! (") #f))
(test-equal "#!eof doesn't end the search" '((a)) (datums "#!eof\n#! a\n; end"))

(test-equal "read-with-directives returns top-level directives and hooks the others"
  '("vim: sw=2" (b) 'e "f" ("c" "d"))
  (let ((port (open-input-string "; x\n#! vim: sw=2\n(b #! c\n) '#! d\ne #! f\n[g]"))
        (hooked '()))
    (define (next)
      (let ((datum (read-with-directives port)))
        (if (line-directive? datum) (line-directive-text datum) datum)))
    (with-line-directive-hook
     (lambda (d) (set! hooked (cons (line-directive-text d) hooked)))
     (lambda ()
       (let* ((a (next)) (b (next)) (c (next)) (d (next)))
         (list a b c d (reverse hooked)))))))

(test-equal "this file's directives include later ones" '(last #t)
  (line-directive-datums (car (reverse (this-file-line-directives)))))

(test-end "reading")
#! last #t
