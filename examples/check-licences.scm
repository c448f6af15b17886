#!/usr/bin/env hashbang
#! SPDX-FileCopyrightText: 2026 The Hashbang contributors
#! SPDX-License-Identifier: MIT

;;; A small licence checker: each file must have a licence directive that allows its use.
;;; Usage: check-licences.scm FILE...

(import (srfi 1) (srfi 220))

(define allowed '(MIT ISC BSD-2-Clause BSD-3-Clause Apache-2.0))

;; A directive's datums are a licence expression as a tree: (MIT OR (ISC AND Zlib)).
(define (allowed? expression)
  (cond ((not (pair? expression)) (memq expression allowed))
        ((memq 'OR expression) (any allowed? (split expression 'OR)))
        ((memq 'AND expression) (every allowed? (split expression 'AND)))
        ;; An exception after WITH only grants more.
        (else (allowed? (car expression)))))

(define (split items operator)
  (let-values (((before rest) (break (lambda (item) (eq? item operator)) items)))
    (cons before (if (null? rest) '() (split (cdr rest) operator)))))

(define (text->datums text)
  (line-directive-datums (read-with-directives (open-input-string (string-append "#! " text)))))

(define problems 0)

(define (complain file line message)
  (set! problems (+ problems 1))
  (format #t "~a:~a: ~a~%" file line message))

(define (check file)
  (define licensed #f)
  (define (on-spdx value directive)
    (when (equal? (cdr (assq 'tag value)) "License-Identifier")
      (let ((expression (cdr (assq 'value value))))
        (set! licensed #t)
        (unless (allowed? (text->datums expression))
          (complain file (line-directive-line directive)
                    (format #f "~s is not allowed" expression))))))
  ;; The hook gets what no handler has recognised.
  (define (on-other directive)
    (let ((datums (line-directive-datums directive)))
      (when (and (pair? datums) (memq (car datums) '(|License:| |Licence:|)))
        (complain file (line-directive-line directive) "write this as SPDX-License-Identifier:"))))
  (define (read-all port)
    (unless (eof-object? (read port)) (read-all port)))
  (guard (problem ((or (file-error? problem) (read-error? problem))
                   (complain file 1 "Kawa can't read this file")))
    (with-line-directive-handler 'spdx on-spdx
      (lambda ()
        (with-line-directive-hook on-other
          (lambda () (call-with-input-file file read-all)))))
    (unless licensed (complain file 1 "no licence directive"))))

(for-each check (cdr (command-line)))
(exit (zero? problems))
