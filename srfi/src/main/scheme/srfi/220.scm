#! SPDX-FileCopyrightText: 2026 The Hashbang contributors
#! SPDX-License-Identifier: MIT

;;; (srfi 220): line directives, for Scheme programs.

(module-name (srfi 220))

(export line-directive?
        line-directive-datums line-directive-text
        line-directive-source line-directive-line line-directive-column
        add-line-directive-hook! remove-line-directive-hook! with-line-directive-hook
        set-line-directive-handler! with-line-directive-handler
        read-line-directives read-with-directives
        this-file-line-directives enable-line-directives define-directive-syntax)

;; What the macros expand to must be imported, or it is unbound inside a user's library.
(import (only (kawa base) define-syntax list invoke-static quote)
        (class hashbang.reader Directive DirectiveValue Hashbang Hooks Spelling)
        (class java.util.function BiConsumer Consumer Supplier))

;;; Directives

(define (line-directive? object) ::boolean
  (Directive? object))

;; A list, or #f if the text is not datums.
(define (line-directive-datums directive ::Directive) ::object
  (let ((datums (directive:datums)))
    (if (datums:isPresent) (datums:get) #f)))

(define (line-directive-text directive ::Directive) ::string
  (->scheme (directive:text)))

(define (line-directive-source directive ::Directive) ::string
  (->scheme (directive:source)))

(define (line-directive-line directive ::Directive) ::integer
  (directive:line))

(define (line-directive-column directive ::Directive) ::integer
  (directive:column))

;;; Hooks and handlers

(define (add-line-directive-hook! hook ::procedure) ::void
  (Hooks:add (SchemeHook hook)))

(define (remove-line-directive-hook! hook ::procedure) ::void
  (Hooks:remove (SchemeHook hook)))

(define (with-line-directive-hook hook ::procedure thunk ::procedure) ::object
  (Hooks:withHook (SchemeHook hook) (->supplier thunk)))

;; A handler of #f brings the kind's standard action back.
(define (set-line-directive-handler! kind ::symbol handler ::object) ::void
  (Hooks:setAction (checked-name kind) (if handler (->action handler) #!null)))

(define (with-line-directive-handler kind ::symbol handler ::procedure thunk ::procedure)
  ::object
  (Hooks:withAction (checked-name kind) (->action handler) (->supplier thunk)))

;; Two are equal if they hold the same procedure, which is how one is removed.
(define-class SchemeHook (Consumer)
  (hook ::procedure)
  ((*init* wrapped ::procedure) (set! hook wrapped))
  ((accept directive) ::void (hook directive))
  ((equals other) ::boolean (and (SchemeHook? other) (eq? hook (->SchemeHook other):hook)))
  ((hashCode) ::int (hook:hashCode)))

(define (->action handler ::procedure) ::BiConsumer
  (object (BiConsumer)
    ((accept value directive) ::void (handler (->alist value) directive))))

(define (->supplier thunk ::procedure) ::Supplier
  (object (Supplier)
    ((get) (thunk))))

(define (->alist value ::DirectiveValue) ::list
  (map (lambda (field ::hashbang.reader.DirectiveValue$Field)
         (cons (string->symbol (field:name)) (->scheme (field:value))))
       (value:fields)))

(define (->scheme value) ::object
  (cond ((eq? value #!null) #f)
        ((java.lang.String? value) (gnu.lists.IString:valueOf value))
        ((java.lang.Integer? value) (gnu.math.IntNum:asIntNumOrNull value))
        ((java.util.List? value) (map ->scheme (->java.util.List value)))
        (else value)))

;;; Unknown kinds

(define-private standard-kinds ::list
  '(shebang spdx emacs vim frontmatter manifest origin))

(define-private doubted-kinds ::java.util.Set
  (java.util.concurrent.ConcurrentHashMap:newKeySet))

;; The kind's name, after one warning if no directive will be of that kind.
(define-private (checked-name kind ::symbol) ::java.lang.String
  (unless (or (memq kind standard-kinds) (not (doubted-kinds:add kind)))
    (let ((meant (kind-like ((kind:getName):toLowerCase java.util.Locale:ROOT) standard-kinds)))
      (cond (meant (warn-of-kind kind (format #f "did you mean '~a'?" meant)))
            ;; A handler doesn't tell its kind, so with a plug-in any other name may be right.
            ((not (any-plug-in?))
             (warn-of-kind kind (format #f "the kinds are ~{~a~^, ~}" standard-kinds))))))
  (kind:getName))

(define-private (kind-like typed ::java.lang.String kinds ::list) ::object
  (cond ((null? kinds) #f)
        ((Spelling:isNear ((->symbol (car kinds)):getName) typed) (car kinds))
        (else (kind-like typed (cdr kinds)))))

(define-private (any-plug-in?) ::boolean
  (try-catch
   (let next ((handlers ::java.util.Iterator ((Hashbang:handlersInForce):iterator)))
     (and (handlers:hasNext)
          (or (plug-in? (handlers:next))
              (next handlers))))
   ;; The next directive reports a broken one.
   (broken java.util.ServiceConfigurationError #t)))

(define-private (plug-in? handler ::hashbang.reader.DirectiveHandler) ::boolean
  (let ((name ::java.lang.String (invoke (handler:getClass) 'getName)))
    (not (name:startsWith "hashbang."))))

(define-private (warn-of-kind kind ::symbol advice ::string) ::void
  (let ((errors (current-error-port)))
    (display (hashbang.reader.Diagnostic:printable
              (format #f "~awarning - '~a' is not a kind of directive; ~a"
                      (place-of-call) (kind:getName) advice))
             errors)
    (newline errors)
    (flush-output-port errors)))

;; "FILE:LINE: " for the program's innermost frame, or "" if it has none.
(define-private (place-of-call) ::string
  (let ((frames ((java.lang.Throwable):getStackTrace)))
    (let next ((i ::int 0))
      (cond ((= i frames:length) "")
            ((or (((frames i):getClassName):matches "(srfi\\.220|gnu|kawa|java|jdk)([.$].*)?")
                 (< ((frames i):getLineNumber) 1))
             (next (+ i 1)))
            (else (format #f "~a:~a: " ((frames i):getFileName) ((frames i):getLineNumber)))))))

;;; Reading

(define (read-line-directives #!optional (port ::input-port (current-input-port))) ::list
  (gnu.lists.LList:makeList (Hashbang:readLineDirectives port)))

(define (read-with-directives #!optional (port ::input-port (current-input-port))) ::object
  (Hashbang:readWithDirectives port))

;;; Syntax

;; Unlike define-syntax, this waits until the whole source has been read.
(define-rewrite-syntax this-file-line-directives
  (lambda (form)
    (syntax-case form ()
      ((_)
       (with-syntax ((((source line column text datums) ...)
                      (map (lambda (d ::Directive)
                             (list (d:source) (d:line) (d:column) (d:text)
                                   (datums-constant d)))
                           (Hashbang:directivesOfSource form))))
         #'(list (invoke-static Directive 'of source line column text (%datums text datums))
                 ...))))))

;; Kawa can't compile a circular constant. So #t stands for the datums
;; wherever reading the text again, at run time, gives the same list.
(define (datums-constant directive ::Directive) ::object
  (let ((datums ((directive:datums):orElse #!null)))
    (or (equal? datums (%datums (directive:text) #t))
        (gnu.expr.QuoteExp datums))))

(define (%datums text ::string constant ::object) ::object
  (if (eq? constant #t)
      ((Directive:readDatums text):orElse #!null)
      constant))

;; Once for the rest of this source, and once for what the compiled program reads.
(define-syntax enable-line-directives
  (lambda (form)
    (syntax-case form ()
      ((_) (begin (Hashbang:enable) #'(invoke-static Hashbang 'enable))))))

(define-syntax define-directive-syntax
  (syntax-rules ()
    ((_ name transformer)
     (define-syntax name (%directive-transformer transformer)))))

;; The reader knows a directive macro by this procedure's name while the
;; definition is source, and by the property once it is compiled.
(define (%directive-transformer transformer ::procedure) ::procedure
  (let ((marked (object (gnu.mapping.Procedure1)
                  ((apply1 form) (transformer form)))))
    (set-procedure-property! marked '%directive-transformer #t)
    marked))
