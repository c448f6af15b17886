#!/usr/bin/env hashbang
#! SPDX-FileCopyrightText: 2026 The Hashbang contributors
#! SPDX-License-Identifier: MIT

(import (srfi 69) (srfi 220))

;; Remembers a procedure's result for each list of arguments.
(define-directive-syntax memoized
  (syntax-rules (define)
    ((_ () (define (name argument ...) body ...))
     (define name
       (let ((results (make-hash-table)))
         (lambda (argument ...)
           (let ((key (list argument ...)))
             (unless (hash-table-exists? results key)
               (hash-table-set! results key (let () body ...)))
             (hash-table-ref results key))))))))

#! memoized
(define (fibonacci n)
  (if (< n 2) n (+ (fibonacci (- n 1)) (fibonacci (- n 2)))))

(format #t "~a~%" (fibonacci 90))
