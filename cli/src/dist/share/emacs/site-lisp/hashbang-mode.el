;;; hashbang-mode.el --- Line directives and code literals in Scheme  -*- lexical-binding: t; -*-

;; SPDX-FileCopyrightText: 2026 The Hashbang contributors
;; SPDX-License-Identifier: MIT

;; Version: 0.1.0
;; Package-Requires: ((emacs "28.1"))
;; Keywords: languages, lisp

;;; Commentary:

;; Teaches `scheme-mode' what Hashbang reads after "#!": the line
;; directives of SRFI 220, frontmatter and code literals.
;;
;;   (require 'hashbang-mode)
;;   (add-hook 'scheme-mode-hook #'hashbang-mode)

;;; Code:

(defgroup hashbang nil
  "Line directives, frontmatter and code literals in Scheme."
  :group 'scheme)

(defface hashbang-directive '((t :inherit font-lock-preprocessor-face))
  "Face for a line directive.")

(defface hashbang-frontmatter '((t :inherit font-lock-doc-face))
  "Face for frontmatter.")

(defface hashbang-literal '((t :inherit font-lock-string-face))
  "Face for a code literal.")

;;;; Where a directive ends

(defconst hashbang--directive-limit 65536
  "The most characters that Hashbang reads for one directive.")

(defconst hashbang--token (rx (* (not (any " \t\n\r\f()\";|,"))))
  "Regexp for the rest of a symbol or a number in a directive.")

(defconst hashbang--hash-atom
  (rx bos "#" (or "t" "true" "f" "false"
                  (seq "\\" (or nonl (+ alnum)))
                  (seq (or (seq (any "bodei") (any "#+.0-9-"))
                           (seq "x" (any "#+.0-9a-f-")))
                       (* nonl)))
      eos)
  "Regexp for a boolean, a character or a number that starts with #.")

(defun hashbang--skip (regexp)
  "If REGEXP matches at point, move over it and return non-nil."
  (and (looking-at regexp) (goto-char (match-end 0))))

(defun hashbang--skip-quoted (quote)
  "Move past the next QUOTE that is not escaped.  Return nil if there is none."
  (let ((plain (string ?^ quote ?\\ ?\\)))
    (while (progn (skip-chars-forward plain)
                  (hashbang--skip (rx "\\" (? anychar)))))
    (hashbang--skip (string quote))))

(defun hashbang--skip-block-comment ()
  "Move out of the block comment just opened.  Return nil if it never closes."
  (let ((depth 1))
    (while (and (> depth 0) (re-search-forward "#|\\||#" nil 'move))
      (setq depth (+ depth (if (eq (char-before) ?|) 1 -1))))
    (= depth 0)))

(defun hashbang--read-token ()
  "Move over one token of a directive.
Return `open' or `close' for a parenthesis, `dot' for a lone dot,
`bad' for other text that is not a datum, `fatal' for a read error,
and otherwise nil."
  (cond ((eobp) 'fatal)
        ((hashbang--skip "[ \t\n\r\f'`]\\|,@?\\|#;\\|#[0-9]+[=#]\\|;.*") nil)
        ((hashbang--skip "\\(?:#\\|#u8\\)?(") 'open)
        ((hashbang--skip ")") 'close)
        ((hashbang--skip "[\"|]")
         (unless (hashbang--skip-quoted (char-before)) 'fatal))
        ((hashbang--skip "#|") (unless (hashbang--skip-block-comment) 'fatal))
        ((looking-at "#!\\(?:[ \t\r]\\|$\\|---\\)") 'fatal)
        ((hashbang--skip (concat "\\(?:#\\\\.\\)?" hashbang--token))
         (let ((token (match-string 0)))
           (cond ((equal token ".") 'dot)
                 ((and (eq (aref token 0) ?#)
                       (not (string-match-p hashbang--hash-atom token)))
                  'bad))))))

(defun hashbang--directive-end ()
  "Return the end of the directive whose text is after point.
Leave point after all the text that the answer depends on."
  (let ((line-end (line-end-position))
        (case-fold-search t)
        (depth 0)
        fault)
    (save-restriction
      (narrow-to-region
       (point) (min (point-max) (+ (point) hashbang--directive-limit)))
      (while (and (not (eq fault 'fatal))
                  (or (> depth 0) (and (not fault) (< (point) line-end))))
        (pcase (hashbang--read-token)
          ('open (setq depth (1+ depth)))
          ('close (if (> depth 0) (setq depth (1- depth)) (setq fault 'bad)))
          ('dot (when (= depth 0) (setq fault 'bad)))
          ('nil)
          (other (setq fault other)))))
    ;; One that never closes keeps to its line, as it does in a scan.
    (if (eq fault 'fatal) line-end (max (point) line-end))))

;;;; What "#!" opens

;; A CR counts as a blank: Emacs keeps it in a file whose line ends are mixed.

(defconst hashbang--guile-closer "^[ \t]*!#[ \t\r]*$"
  "Regexp for the line that closes a block comment of Guile's.")

(defun hashbang--fence-end (regexp)
  "Return the end of the first group of REGEXP after this line, or nil."
  (forward-line)
  (and (re-search-forward regexp nil 'move) (match-end 1)))

(defun hashbang--guile-end ()
  "Return the end of Guile's closing line, if it comes before the next #!."
  (save-excursion
    (let ((limit (save-excursion (search-forward "#!" nil t))))
      (re-search-forward hashbang--guile-closer limit t))))

(defun hashbang--construct ()
  "Read what the #! before point opens, and return (FACE . END), or nil.
END is nil for a block that never closes.
Leave point after the text that could change the answer."
  (let ((at-start (= (point) 3))
        end)
    (cond ((looking-at "\\(```+\\)[^`\n]*$")
           (cons 'hashbang-literal
                 (hashbang--fence-end
                  (concat "\\(?:^\\|[^`]\\)\\(" (match-string 1)
                          "\\)\\(?:$\\|[^`]\\)"))))
          ((looking-at "---+")
           (cons 'hashbang-frontmatter
                 (hashbang--fence-end
                  (concat "^\\(" (match-string 0) "[ \t\r]*\\)$"))))
          ((looking-at "```\\|\\(?:no-\\)?fold-case") nil)
          ((setq end (hashbang--guile-end)) (cons 'font-lock-comment-face end))
          ((and at-start (looking-at "[ \t]*[/.]\\(?:.*\\\\[ \t\r]*\n\\)*.*"))
           (cons 'hashbang-directive (match-end 0)))
          ((looking-at "[ \t\r]\\|$")
           (cons 'hashbang-directive (hashbang--directive-end))))))

;;;; Syntax properties

(defconst hashbang--text-syntax-table
  (let ((table (make-syntax-table)))
    (dolist (char (string-to-list "\"\\()[]{}") table)
      (modify-syntax-entry char "." table)))
  "Syntax table for the inside of a construct, where nothing nests or escapes.")

(defun hashbang--mark (start end face closed)
  "Make the text from START to END one unit, to be shown in FACE.
Unless it is CLOSED, leave it open for `check-parens' to find."
  (let* ((one-line (save-excursion (goto-char start) (<= end (line-end-position))))
         ;; Indentation commands reach into comments, but never into strings.
         (fence (string-to-syntax (if one-line "!" "|"))))
    (add-text-properties
     start end
     `(syntax-table ,hashbang--text-syntax-table hashbang--face ,face))
    (put-text-property start (1+ start) 'syntax-table fence)
    (when closed
      (put-text-property (1- end) end 'syntax-table fence))))

(defun hashbang--in-code-p (position)
  "Return non-nil if the reader would see a # at POSITION.
It does so in a form that #; discards, which is a comment to Emacs."
  (save-excursion
    (let ((state (syntax-ppss position)))
      (while (and (nth 4 state)
                  (goto-char (nth 8 state))
                  ;; Emacs 28 takes a #; inside another for a line comment.
                  (or (hashbang--skip "#;")
                      (and (looking-back "[^\\|]#" (- (point) 2))
                           (hashbang--skip ";"))))
        (setq state (parse-partial-sexp (point) position)))
      (not (or (nth 8 state) (nth 5 state))))))

(defun hashbang--clear (start end)
  "Remove all syntax, and the face of each construct, from START to END."
  (remove-list-of-text-properties start end '(syntax-table hashbang--face))
  (syntax-ppss-flush-cache start))

(defun hashbang--extend-region (start end)
  "Return START and END, moved out of any construct that they could affect."
  (save-excursion
    (goto-char start)
    (when (and (re-search-forward hashbang--guile-closer end t)
               (search-backward "#!" nil t))
      (setq start (min start (line-beginning-position))))
    (syntax-propertize-multiline start end)))

(defun hashbang--propertize (scheme-propertize start end)
  "Set syntax properties from START to END.
The code between constructs goes to SCHEME-PROPERTIZE, the function
of the major mode."
  (save-restriction
    (widen)
    (pcase-setq `(,start . ,end) (hashbang--extend-region start end))
    (hashbang--clear start end)
    (let ((case-fold-search nil)
          (next start))
      (while (and (< next end)
                  (progn (goto-char next) (search-forward "#!" end t)))
        (setq next (point))
        (let ((opener (- next 2))
              (next-line (min end (line-beginning-position 2))))
          (when (< start next-line)
            (save-excursion (funcall scheme-propertize start next-line))
            (setq start next-line))
          (pcase (and (hashbang--in-code-p opener) (hashbang--construct))
            (`(,face . ,closed)
             (let* ((closer (or closed (point-max)))
                    (seen (max closer (point))))
               ;; The major mode may have ended a #; comment in or after this.
               (hashbang--clear opener (max closer end))
               (hashbang--mark opener closer face closed)
               (put-text-property opener seen 'syntax-multiline t)
               (setq start closer
                     next closer))))))
      (funcall scheme-propertize start (max start end)))))

;;;; Highlighting

(defun hashbang--match-construct (limit)
  "Match the next run of constructs of one kind before LIMIT."
  (let ((start (text-property-not-all (point) limit 'hashbang--face nil)))
    (when start
      (goto-char (next-single-property-change start 'hashbang--face nil limit))
      (set-match-data (list start (point)))
      t)))

(defconst hashbang--font-lock-keywords
  '((hashbang--match-construct
     0 (get-text-property (match-beginning 0) 'hashbang--face) t))
  "Keywords that give each construct its face.")

(defvar jit-lock-start)

(defun hashbang--extend-after-change (start end _old-length)
  "Highlight again the construct that a change from START to END affects."
  (save-excursion
    (save-match-data
      (setq jit-lock-start
            (min jit-lock-start
                 (car (hashbang--extend-region
                       (progn (goto-char start) (line-beginning-position))
                       (progn (goto-char end) (line-end-position)))))))))

;;;; Indentation

(defun hashbang--verbatim-line-p ()
  "Return non-nil if the start of this line is inside a construct."
  (let ((start (line-beginning-position)))
    (syntax-propertize (min (1+ start) (point-max)))
    (and (> start (point-min))
         (get-text-property (1- start) 'hashbang--face))))

(defun hashbang--indent-line (scheme-indent &rest arguments)
  "Call SCHEME-INDENT with ARGUMENTS, unless this line is to be left alone."
  (unless (hashbang--verbatim-line-p)
    (apply scheme-indent arguments)))

(defun hashbang--electric-indent (_char)
  "Keep a newline in a construct from deleting the spaces before it."
  (and (hashbang--verbatim-line-p) 'no-indent))

;;;; The mode

;;;###autoload
(define-minor-mode hashbang-mode
  "Recognise line directives, frontmatter and code literals in Scheme.
They are highlighted, their quotes and parentheses don't count as
code, and indentation leaves their insides alone."
  :lighter " #!"
  (when (and hashbang-mode (not (derived-mode-p 'scheme-mode)))
    (setq hashbang-mode nil)
    (user-error "Hashbang mode works only in Scheme mode"))
  (pcase-dolist (`(,hook ,function)
                 '((syntax-propertize-extend-region-functions
                    hashbang--extend-region)
                   (jit-lock-after-change-extend-region-functions
                    hashbang--extend-after-change)
                   (electric-indent-functions hashbang--electric-indent)))
    (if hashbang-mode
        (add-hook hook function 50 t)
      (remove-hook hook function t)))
  (cond (hashbang-mode
         (add-function :around (local 'syntax-propertize-function)
                       #'hashbang--propertize)
         (add-function :around (local 'indent-line-function)
                       #'hashbang--indent-line)
         (font-lock-add-keywords nil hashbang--font-lock-keywords 'append))
        (t
         (remove-function (local 'syntax-propertize-function)
                          #'hashbang--propertize)
         (remove-function (local 'indent-line-function) #'hashbang--indent-line)
         (font-lock-remove-keywords nil hashbang--font-lock-keywords)))
  (save-restriction
    (widen)
    (with-silent-modifications
      (remove-list-of-text-properties (point-min) (point-max) '(syntax-multiline))
      (hashbang--clear (point-min) (point-max)))
    (font-lock-flush)))

;; Not `interpreter-mode-alist', since Emacs 28 takes the -S of env for the
;; interpreter.
;;;###autoload
(add-to-list
 'magic-mode-alist
 (cons (rx "#!" (* blank)
           (? (? (* graph) "/") "env" (+ blank)
              (* (or (seq "-" (* graph))
                     (seq "-" (* alpha) (any "uC") (+ blank) (+ graph))
                     (seq (+ graph) "=" (* graph)))
                 (+ blank))
              (? (or (seq "-" (* alpha) "S") "--split-string=")))
           (? (* graph) "/") "hashbang" (or blank eol))
       'scheme-mode))

(provide 'hashbang-mode)

;;; hashbang-mode.el ends here
