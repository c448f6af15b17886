#!/usr/bin/env hashbang
#! SPDX-FileCopyrightText: 2026 The Hashbang contributors
#! SPDX-License-Identifier: MIT
#!---
import-path: "."
---
#! todo ann

(import (srfi 64) (srfi 220) (report))
(report-each-result!)

(define (directive text) (read-with-directives (open-input-string text)))
(define (kinds-of d) (map car (line-directive-values d)))
(define (read-text text) (read (open-input-string text)))

(define (todo d)
  (let ((datums (line-directive-datums d)))
    (and (pair? datums) (eq? (car datums) 'todo) `((who . ,(cadr datums))))))

(define (with-kind kind recognise thunk)
  (dynamic-wind (lambda () (add-line-directive-kind! kind recognise))
                thunk
                (lambda () (remove-line-directive-kind! kind))))

(define (deliveries text)
  (let ((log '()))
    (with-line-directive-hook (lambda (d) (set! log (cons 'hook log)))
      (lambda ()
        (with-line-directive-handler 'todo (lambda (value d) (set! log (cons value log)))
          (lambda () (read-text text)))))
    (reverse log)))

(test-begin "kinds")

(test-equal "a file's own directives have the values that they had in their place"
  '((shebang) (spdx) (spdx) (frontmatter manifest) () (emacs) (emacs) (emacs))
  (map kinds-of (this-file-line-directives)))

(test-equal "so have those that are scanned, and those that are read" '(#t #t)
  (let* ((own (this-file-line-directives))
         (file (line-directive-source (car own))))
    (map (lambda (found) (equal? (map line-directive-values found) (map line-directive-values own)))
         (list (scan-line-directives file) (call-with-input-file file read-line-directives)))))

(test-equal "a line may have several values"
  '((emacs (mode . "scheme")) (vim (et . #f)))
  (line-directive-values (directive "#! -*- scheme -*- vim: set et :")))

(test-equal "a kind is asked about a directive that was read before it was added"
  '(((todo (who . ann))) ())
  (let* ((d (list-ref (this-file-line-directives) 4))
         (during (with-kind 'todo todo (lambda () (line-directive-values d)))))
    (list during (line-directive-values d))))

(test-equal "a kind keeps its directives from the hooks, until it is removed"
  '((((who . ann)) hook) (hook hook))
  (let* ((text "#! todo ann\n#! other\n")
         (during (with-kind 'todo todo (lambda () (deliveries text)))))
    (list during (deliveries text))))

(test-equal "adding a kind again replaces it" '((todo (again . #t)))
  (with-kind 'todo todo
             (lambda ()
               (add-line-directive-kind! 'todo (lambda (d) '((again . #t))))
               (line-directive-values (directive "#! todo ann")))))

(test-equal "a kind with a standard name replaces the standard value" '((spdx))
  (with-kind 'spdx (lambda (d) '())
             (lambda () (line-directive-values (directive "#! SPDX-License-Identifier: MIT")))))

(test-equal "a kind may build on the other values" '((spdx tagged) ())
  (with-kind 'tagged (lambda (d) (and (assq 'spdx (line-directive-values d)) '()))
             (lambda ()
               (map kinds-of (map directive '("#! SPDX-License-Identifier: MIT" "#! a"))))))

(test-equal "a kind that fails, or gives no alist, is a read error" '(#t #t #t #t)
  (map (lambda (recognise)
         (with-kind 'bad recognise
                    (lambda () (guard (problem (#t (read-error? problem))) (read-text "#! a\n1")))))
       (list (lambda (d) (raise 'oops)) (lambda (d) #t) (lambda (d) '(a)) (lambda (d) '((1 . 2))))))

(test-equal "a scan calls no hook or handler" '()
  (let ((calls '()))
    (with-line-directive-hook (lambda (d) (set! calls (cons d calls)))
      (lambda ()
        (with-line-directive-handler 'spdx (lambda (value d) (set! calls (cons d calls)))
          (lambda ()
            (scan-line-directives (line-directive-source (car (this-file-line-directives))))))))
    calls))

(test-assert "a file that can't be scanned is a file error"
  (guard (problem (#t (file-error? problem))) (scan-line-directives "no such file") #f))

(test-end "kinds")

#! Local Variables:
#! fill-column: 100
#! End:
