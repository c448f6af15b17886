#! SPDX-FileCopyrightText: 2026 The Hashbang contributors
#! SPDX-License-Identifier: MIT

;;; A library that exports a directive macro.

(define-library (tracing)
  (export traced)
  (import (scheme base) (scheme write) (srfi 220))
  (begin
    (define (trace label value)
      (write (list label value))
      (newline)
      value)

    (define-directive-syntax traced
      (syntax-rules (define)
        ((_ (label) (define (name argument ...) body ...))
         (define (name argument ...) (trace 'label (let () body ...))))
        ((_ (label) expression) (trace 'label expression))))))
