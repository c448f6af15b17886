#!/usr/bin/env hashbang
#! SPDX-FileCopyrightText: 2026 The Hashbang contributors
#! SPDX-License-Identifier: MIT

;;; Turns a template into a program, on standard output. A line that starts
;;; with % is Scheme, and any other line is text to print.
;;; Usage: generate.scm TEMPLATE

(define template (cadr (command-line)))

;; One line of output for each line of the template keeps this mapping true.
(format #t "#! line: 1 ~s~%" template)

(call-with-input-file template
  (lambda (port)
    (do ((line (read-line port) (read-line port))) ((eof-object? line))
      (if (string-prefix? "%" line)
          (format #t " ~a~%" (string-drop line 1))
          (format #t "(write-string ~s)~%" (string-append line "\n"))))))
