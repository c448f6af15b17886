;;; driver.el --- What EmacsIT asks of Emacs  -*- lexical-binding: t; -*-

;; SPDX-FileCopyrightText: 2026 The Hashbang contributors
;; SPDX-License-Identifier: MIT

(setq make-backup-files nil
      create-lockfiles nil
      enable-local-variables nil
      inhibit-message t)

(defun each-file (action)
  "Visit each file in the folder `in', and save what ACTION returns in `out'."
  (dolist (name (directory-files "in" nil "^[^.]"))
    (let ((out (expand-file-name name "out")))
      (with-current-buffer (find-file-noselect (expand-file-name name "in"))
        (switch-to-buffer (current-buffer))
        (let ((result (funcall action))
              (coding-system-for-write 'utf-8-unix))
          (write-region result nil out))
        (set-buffer-modified-p nil)
        (kill-buffer)))))

(defun draw (describe)
  "Replace each character but a newline with what DESCRIBE says of its face."
  (mapconcat (lambda (at)
               (if (eq (char-after at) ?\n)
                   "\n"
                 (funcall describe (get-text-property at 'face))))
             (number-sequence (point-min) (1- (point-max)))
             ""))

(defun letter (face)
  (pcase face
    ((or 'hashbang-directive 'hashbang-frontmatter) "d")
    ('hashbang-literal "l")
    (_ ".")))

(defun highlight-lazily ()
  "Highlight as a window does: in small pieces, and only what is out of date."
  (unless font-lock-mode
    (let ((noninteractive nil))
      (font-lock-mode)))
  ;; The last line first, as after a jump.
  (save-excursion
    (goto-char (point-max))
    (while (let ((end (point)))
             (forward-line -1)
             (jit-lock-fontify-now (point) end)
             (not (bobp))))))

(defun picture ()
  (highlight-lazily)
  (draw #'letter))

(defun looks ()
  (font-lock-ensure)
  (draw (lambda (face) (format "%s " face))))

(defun text ()
  (buffer-substring-no-properties (point-min) (point-max)))

(defun reindent ()
  (indent-region (point-min) (point-max))
  (text))

(defun type-keys (keys)
  (execute-kbd-macro (kbd keys))
  (text))

(defun after-change (line old new)
  "Replace OLD with NEW in LINE of a highlighted buffer, and return the picture."
  (highlight-lazily)
  (goto-char (point-min))
  (forward-line (1- line))
  (search-forward old)
  (replace-match new t t)
  (let ((jit-lock-context-time 0))
    (jit-lock-context-fontify))
  (picture))

(defun partner ()
  "The line and column of the parenthesis that closes the first in column 0."
  (check-parens)
  (re-search-forward "^(")
  (let ((open (goto-char (match-beginning 0))))
    (forward-sexp)
    (prog1 (format "%d:%d" (line-number-at-pos) (current-column))
      (backward-sexp)
      (unless (= (point) open)
        (error "The way back ends at %d" (point))))))
