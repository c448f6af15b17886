#! SPDX-FileCopyrightText: 2026 The Hashbang contributors
#! SPDX-License-Identifier: MIT

;;; An SRFI 64 runner that prints one line for each result, for JUnit to report.

(module-name (report))
(export report-each-result!)
(import (srfi 64))

(define (report-each-result!) ::void
  (let ((runner (test-runner-null)))
    (test-runner-on-test-end!
     runner
     (lambda (runner)
       (format #t "~a\t~a\t~s~%"
               (test-result-kind runner)
               (test-runner-test-name runner)
               (format #f "~s" (test-result-alist runner)))))
    (test-runner-current runner)))
