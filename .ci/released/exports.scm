#! SPDX-FileCopyrightText: 2026 The Hashbang contributors
#! SPDX-License-Identifier: MIT

;;; Uses each procedure of (srfi 220), and this-file-line-directives.

(import (srfi 220))
(enable-line-directives)

(define (show . values)
  (write values)
  (newline))

(define (describe directive)
  (list (line-directive-source directive)
        (line-directive-line directive)
        (line-directive-column directive)
        (line-directive-text directive)
        (line-directive-datums directive)))

(define (read-text text)
  (read (open-input-string text)))

#! version: 2 "two" (2.5 #t)
  #! indented ; with a comment
(for-each (lambda (directive) (apply show (describe directive)))
          (this-file-line-directives))
(show (line-directive? (car (this-file-line-directives))) (line-directive? "#! a"))

(define (hook directive)
  (show 'hook (line-directive-datums directive)))

(add-line-directive-hook! hook)
(show (read-text "#! added\n1"))
(remove-line-directive-hook! hook)
(show (read-text "#! removed\n2"))
(show (with-line-directive-hook hook (lambda () (read-text "#! within\n3"))))

(define (handler value directive)
  (show 'handler value (line-directive-line directive)))

(set-line-directive-handler! 'vim handler)
(show (read-text "#! vim: set ts=2 :\n4"))
(set-line-directive-handler! 'vim #f)
(show (read-text "#! vim: set ts=4 :\n5"))
(show (with-line-directive-handler 'emacs handler
        (lambda () (read-text "#! -*- mode: scheme -*-\n6"))))

(show (map line-directive-text (read-line-directives (open-input-string "#! a\n(b #! c\n)"))))
(show (line-directive-text (read-with-directives (open-input-string "#! d\ne"))))
(parameterize ((current-input-port (open-input-string "f #! g\n")))
  (show (read-with-directives))
  (show (map line-directive-text (read-line-directives))))

;; A procedure that is passed on is linked through its field, not its method.
(show (map procedure?
           (list line-directive? line-directive-datums line-directive-text
                 line-directive-source line-directive-line line-directive-column
                 add-line-directive-hook! remove-line-directive-hook! with-line-directive-hook
                 set-line-directive-handler! with-line-directive-handler
                 read-line-directives read-with-directives)))
