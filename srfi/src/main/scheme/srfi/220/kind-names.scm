#! SPDX-FileCopyrightText: 2026 The Hashbang contributors
#! SPDX-License-Identifier: MIT

;;; Warnings for a name that is no kind of directive.

(define-private standard-kinds ::list
  '(shebang spdx emacs vim frontmatter manifest origin source-map))

;; Those that the program has added at some time.
(define-private added-kinds ::java.util.concurrent.CopyOnWriteArrayList
  (java.util.concurrent.CopyOnWriteArrayList))

(define-private doubted-kinds ::java.util.Set
  (java.util.concurrent.ConcurrentHashMap:newKeySet))

;; The kind's name, after one warning if no directive will be of that kind.
(define-private (checked-name kind ::symbol) ::java.lang.String
  (unless (or (memq kind standard-kinds) (added-kinds:contains kind) (not (doubted-kinds:add kind)))
    (let* ((kinds (append standard-kinds (gnu.lists.LList:makeList added-kinds)))
           (meant (kind-like ((kind:getName):toLowerCase java.util.Locale:ROOT) kinds)))
      (cond (meant (warn-of-kind kind (format #f "did you mean '~a'?" meant)))
            ;; A handler doesn't tell its kind, so with a plug-in any other name may be right.
            ((not (any-plug-in?))
             (warn-of-kind kind (format #f "the kinds are ~{~a~^, ~}" kinds))))))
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
    (not (or (name:startsWith "hashbang.") (SchemeKind? handler)))))

(define-private (warn-of-kind kind ::symbol advice ::string) ::void
  (warn-caller (format #f "'~a' is not a kind of directive; ~a" (kind:getName) advice)))

(define-private (warn-caller message ::string) ::void
  (print-problem (Diagnostic:printable (format #f "~awarning - ~a" (place-of-call) message))))

(define-private (print-problem line ::java.lang.String) ::void
  (let ((errors (current-error-port)))
    (display line errors)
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
