#! SPDX-FileCopyrightText: 2026 The Hashbang contributors
#! SPDX-License-Identifier: MIT

;;; (srfi 220): line directives, for Scheme programs.

(module-name (srfi 220))

(export line-directive?
        line-directive-datums line-directive-text
        line-directive-source line-directive-line line-directive-column line-directive-values
        add-line-directive-hook! remove-line-directive-hook! with-line-directive-hook
        set-line-directive-handler! with-line-directive-handler
        add-line-directive-kind! remove-line-directive-kind!
        read-line-directives read-with-directives scan-line-directives
        this-file-line-directives enable-line-directives
        define-directive-syntax define-reader-directive)

;; What the macros expand to must be imported, or it is unbound inside a user's library.
(import (only (kawa base) define-syntax lambda list invoke-static quote)
        (class gnu.expr Compilation)
        (class hashbang.reader Diagnostic Directive DirectiveHandler DirectiveValue
               (DirectiveValue$Field Field) Hashbang Hooks ReaderDirective Spelling)
        (class java.util.function BiConsumer Consumer Supplier)
        (class kawa.lang Translator))

;; These are parts of this module, since each further module would slow a script's start.
(include "220/values.scm" "220/kind-names.scm" "220/reader-directives.scm")

;; Raises an error that shows as just its text, for the reader to put in a message.
(define-private (complain template . arguments)
  (let ((text ::java.lang.String (apply format #f template arguments)))
    (primitive-throw (object (java.lang.RuntimeException)
                       ((getMessage) text)
                       ((toString) text)))))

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

;; An alist from each kind that recognises the directive to its value.
(define (line-directive-values directive ::Directive) ::list
  (map (lambda (value ::DirectiveValue) (cons (string->symbol (value:kind)) (->alist value)))
       ((Hashbang:inForce):valuesOf directive)))

;;; Kinds

(define (add-line-directive-kind! kind ::symbol recognise ::procedure) ::void
  (when (or (> (recognise:minArgs) 1) (= (recognise:maxArgs) 0))
    (complain "the recogniser of the kind '~a' must take one argument, the directive" kind))
  (added-kinds:addIfAbsent kind)
  (Hooks:setKind (kind:getName) (SchemeKind (kind:getName) recognise)))

(define (remove-line-directive-kind! kind ::symbol) ::void
  (if (added-kinds:contains kind)
      (Hooks:setKind (kind:getName) #!null)
      (warn-caller (format #f "can't remove '~a', which add-line-directive-kind! has not added"
                           (kind:getName)))))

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

;;; Reading

(define (read-line-directives #!optional (port ::input-port (current-input-port))) ::list
  (gnu.lists.LList:makeList (Hashbang:readLineDirectives port)))

(define (read-with-directives #!optional (port ::input-port (current-input-port))) ::object
  (Hashbang:readWithDirectives port))

;; What is wrong in the file is printed, and as in "hashbang list" the scan goes on.
(define (scan-line-directives name ::filepath) ::list
  (let* ((bytes ::java.io.InputStream (name:openInputStream))
         (content (try-finally (bytes:readAllBytes) (bytes:close)))
         (scan ((Hashbang:inForce):scan (name:toString) content '())))
    (for-each (lambda (problem ::Diagnostic) (print-problem (problem:toString)))
              (scan:diagnostics))
    (map (lambda (entry ::hashbang.reader.Scan$Entry) (entry:directive))
         (scan:directives))))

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
         #'(%in-one-source
            (list (invoke-static Directive 'of source line column text (%datums text datums))
                  ...)))))))

(define (%in-one-source directives ::list) ::list
  (gnu.lists.LList:makeList (Directive:inOneSource directives)))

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
