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
                 (complain-of-phase (unbound:getMessage))))))))

(define-private (evaluate-as-transformer form compiler ::Translator scope) ::procedure
  (let* ((outer-compilation (Compilation:setSaveCurrent compiler))
         (outer-scope (compiler:setPushCurrentScope scope))
         (messages (compiler:getMessages))
         (errors (messages:getErrorCount)))
    (try-finally
     (let ((expression ::gnu.expr.Expression (compiler:rewrite form)))
       (when (> (messages:getErrorCount) errors)
         (complain "its procedure has errors"))
       (when (< (compiler:getState) Compilation:BODY_PARSED)
         (refuse-variables-of (compiler:getModule) expression))
       (expression:eval (compiler:getGlobalEnvironment)))
     (begin
       (compiler:setPopCurrentScope outer-scope)
       (Compilation:restoreCurrent outer-compilation)))))

;; They have no values yet, and Kawa would silently use its own variable of the same name.
(define-private (refuse-variables-of module expression ::gnu.expr.Expression) ::void
  ((object (gnu.expr.ExpExpVisitor)
     ((visitReferenceExp reference ::gnu.expr.ReferenceExp ignored) ::object
      (let ((variable (gnu.expr.Declaration:followAliases (reference:getBinding))))
        (when (and (not (eq? variable #!null))
                   (eq? (variable:getContext) module)
                   (not (variable:hasConstantValue)))
          (complain-of-phase (format #f "it uses this file's ~a" (variable:getName)))))
      reference)):visit expression #!null))

(define-private (complain-of-phase cause)
  (complain "~a; in its own file it runs in the compiler, ~a" cause
            "where it can't use guard or the file's definitions, so import its helpers from a library"))
