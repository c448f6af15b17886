#!/usr/bin/env hashbang
#! SPDX-FileCopyrightText: 2026 The Hashbang contributors
#! SPDX-License-Identifier: MIT

;;; A small licence checker: each file must have a licence directive that allows its use.
;;; Usage: check-licences.scm FILE...

(import (srfi 1) (srfi 220))

(define allowed '(MIT ISC BSD-2-Clause BSD-3-Clause Apache-2.0))

;; A directive's datums are a licence expression as a tree: (MIT OR (ISC AND Zlib)).
(define (allowed? expression)
  (cond ((not (and (list? expression) (pair? expression))) (pair? (memq expression allowed)))
        ((split expression '(OR or)) => (lambda (sides) (any allowed? sides)))
        ((split expression '(AND and)) => (lambda (sides) (every allowed? sides)))
        ;; An exception only grants more.
        ((split expression '(WITH with))
         => (lambda (sides) (and (allowed? (first sides)) (= (length (second sides)) 1))))
        (else (and (null? (cdr expression)) (allowed? (car expression))))))

;; The items before the first operator and those after it, or #f if there is none.
(define (split items spellings)
  (let-values (((before rest) (break (lambda (item) (memq item spellings)) items)))
    (and (pair? rest) (list before (cdr rest)))))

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
        (unless (guard (malformed (#t #f)) (allowed? (text->datums expression)))
          (complain file (line-directive-line directive)
                    (format #f "~s is not allowed" expression))))))
  ;; The hook gets what no handler has recognised.
  (define (on-other directive)
    (let ((datums (line-directive-datums directive)))
      (when (and (pair? datums) (memq (car datums) '(|License:| |Licence:|)))
        (complain file (line-directive-line directive) "write this as SPDX-License-Identifier:"))))
  (define (read-all port)
    (unless (eof-object? (read port)) (read-all port)))
  (guard (problem ((file-error? problem) (complain file 1 "can't open this file"))
                  (else (complain file 1 "Kawa's reader can't read this file")))
    (with-line-directive-handler 'spdx on-spdx
      (lambda ()
        (with-line-directive-hook on-other
          (lambda () (call-with-input-file file read-all)))))
    (unless licensed (complain file 1 "no licence directive"))))

(for-each check (cdr (command-line)))
(exit (if (zero? problems) 0 1))
