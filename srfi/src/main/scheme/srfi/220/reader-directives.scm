#! SPDX-FileCopyrightText: 2026 The Hashbang contributors
#! SPDX-License-Identifier: MIT

;;; define-reader-directive: a #!name of the program's own.

;; Kawa reads a whole script before it runs any of it. So the name is defined twice: now, for the
;; rest of the source, and when the form runs, for what the program reads.
(define-syntax define-reader-directive
  (lambda (form)
    (syntax-case form ()
      ((_ name procedure)
       (symbol? (syntax->datum #'name))
       (let ((text ::java.lang.String ((symbol->string (syntax->datum #'name)):toString)))
         (Hashbang:enable)
         (try-catch
          (begin
            (Hooks:setReaderDirectiveInSource text (early-reader-directive #'(lambda () procedure)))
            #`(%define-reader-directive #,text procedure))
          (refusal java.lang.IllegalArgumentException
                   (report-syntax-error form (refusal:getMessage))))))
      (_ (report-syntax-error form "expected (define-reader-directive NAME PROCEDURE)")))))

(define (%define-reader-directive name ::java.lang.String procedure ::procedure) ::void
  (Hashbang:enable)
  (Hooks:setReaderDirective name (object (ReaderDirective)
                                   ((read port) (procedure port)))))

;; The thunk is evaluated only if the source itself uses the name. Any other program may
;; refer to its own variables there, and runs none of its code in the compiler.
(define (early-reader-directive thunk-form) ::ReaderDirective
  (let* ((compiler ::Translator (Compilation:getCurrent))
         (scope (compiler:currentScope))
         (procedure #f))
    (object (ReaderDirective)
      ((read port)
       (try-catch
        (begin
          (unless procedure
            (set! procedure ((evaluate-as-transformer thunk-form compiler scope))))
          (procedure port))
        (unbound gnu.mapping.UnboundLocationException
                 (primitive-throw (not-yet-defined unbound))))))))

(define-private (not-yet-defined unbound ::gnu.mapping.UnboundLocationException)
  ::java.lang.Throwable
  (object (java.lang.RuntimeException)
    ((getCause) unbound)
    ((toString)
     (format #f "~a; in its own file it runs in the compiler, as a macro does, so ~a"
             (unbound:getMessage) "define what it needs with define-for-syntax"))))

(define-private (evaluate-as-transformer form compiler ::Translator scope) ::procedure
  (let* ((outer-compilation (Compilation:setSaveCurrent compiler))
         (outer-scope (compiler:setPushCurrentScope scope)))
    (try-finally
     (invoke (compiler:rewrite form) 'eval (compiler:getGlobalEnvironment))
     (begin
       (compiler:setPopCurrentScope outer-scope)
       (Compilation:restoreCurrent outer-compilation)))))
