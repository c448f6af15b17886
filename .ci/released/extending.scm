#! SPDX-FileCopyrightText: 2026 The Hashbang contributors
#! SPDX-License-Identifier: MIT

;;; Uses the values, kinds, scans and reader directives that the second release added to (srfi 220).

(import (srfi 220))

(define (show . values)
  (write values)
  (newline))

(define (read-text text)
  (read (open-input-string text)))

(define-reader-directive twice (lambda (port) (* 2 (read port))))
(show #!twice 4 (read-text "(#!twice 21)"))

(show (line-directive-values (cadr (this-file-line-directives))))

(add-line-directive-kind! 'todo
  (lambda (directive)
    (let ((datums (line-directive-datums directive)))
      (and (pair? datums) (eq? (car datums) 'todo) `((who . ,(cdr datums)))))))
(set-line-directive-handler! 'todo (lambda (value directive) (show 'todo value)))
(show (read-text "#! todo ann bob\n1"))
(remove-line-directive-kind! 'todo)
(show (read-text "#! todo nobody\n2"))

(call-with-output-file "scanned.rkt"
  (lambda (port) (display "#lang racket\n#! first\n(a #rx\"#! no\" #! second\n)\n" port)))
(show (map line-directive-text (scan-line-directives "scanned.rkt")))

;; A procedure that is passed on is linked through its field, not its method.
(show (map procedure?
           (list line-directive-values add-line-directive-kind! remove-line-directive-kind!
                 scan-line-directives)))
