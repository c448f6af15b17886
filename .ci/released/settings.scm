#! SPDX-FileCopyrightText: 2026 The Hashbang contributors
#! SPDX-License-Identifier: MIT

;;; A module that exports its own directives, and a directive macro written with syntax-case.

(module-name (settings))
(import (srfi 220))
(export settings repeated)

#! colour: blue
(define (settings)
  (map line-directive-datums (cddr (this-file-line-directives))))

(define-directive-syntax repeated
  (lambda (form)
    (syntax-case form ()
      ((_ (times) expression) #'(do ((i 0 (+ i 1))) ((= i times)) expression)))))
