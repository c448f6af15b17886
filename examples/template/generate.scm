#!/usr/bin/env hashbang
#! SPDX-FileCopyrightText: 2026 The Hashbang contributors
#! SPDX-License-Identifier: MIT

;;; Turns a template into a program. A line that starts with %| is text with
;;; {expressions} in it. Any other line that starts with % is Scheme, and the
;;; rest are text to print.
;;; Usage: generate.scm TEMPLATE PROGRAM   writes PROGRAM and PROGRAM.map
;;;        generate.scm TEMPLATE           prints a program that maps only lines

(import (only (srfi 1) cons* iota))

(unless (and (<= 2 (length (command-line)) 3) (file-exists? (cadr (command-line))))
  (format (current-error-port) "Usage: generate.scm TEMPLATE [PROGRAM], where TEMPLATE is a file~%")
  (exit 2))

(define template (cadr (command-line)))

;;; Each line of the template becomes one line of code, as a list of pieces.

(define-record-type piece
  (make-piece code column copied?)
  piece?
  (code piece-code)
  (column piece-column)     ; where it comes from in the template's line
  (copied? piece-copied?))  ; whether it stands there just as it does in the code

(define (text-piece text column)
  (make-piece (format #f "(write-string ~s)" text) column #f))

;; Java's strings count UTF-16 units, as a source map does.
(define (translate line ::java.lang.String)
  (cond ((line:startsWith "%|") (interpolate line 2))
        ((line:startsWith "%") (list (make-piece " " 0 #f) (make-piece (line:substring 1) 1 #t)))
        (else (list (text-piece (line:concat "\n") 0)))))

(define (interpolate line ::java.lang.String from ::int)
  (let* ((open (line:indexOf "{" from))
         (close (line:indexOf "}" (max open from))))
    (if (or (< open 0) (< close 0))
        (list (text-piece ((line:substring from):concat "\n") from))
        (cons* (text-piece (line:substring from open) from)
               (make-piece "(format #t \"~a\" " open #f)
               (make-piece (line:substring (+ open 1) close) (+ open 1) #t)
               (make-piece ")" close #f)
               (interpolate line (+ close 1))))))

(define lines
  (call-with-input-file template
    (lambda (port)
      (do ((line (read-line port) (read-line port))
           (done '() (cons (translate line) done)))
          ((eof-object? line) (reverse done))))))

(define (write-code port)
  (for-each (lambda (pieces) (format port "~{~a~}~%" (map piece-code pieces))) lines))

;;; The source map

;; A line's segments, each a pair of a column in the code and one in the
;; template. A map gives only where a segment starts, so every column of
;; copied code gets one.
(define (segments pieces at)
  (if (null? pieces)
      '()
      (let* ((piece (car pieces))
             (width ((->java.lang.String (piece-code piece)):length)))
        (append (map (lambda (i) (cons (+ at i) (+ (piece-column piece) i)))
                     (iota (if (piece-copied? piece) width 1)))
                (segments (cdr pieces) (+ at width))))))

;; A number in base64: the sign is the lowest bit, and 32 says that a digit follows.
(define (write-vlq n port)
  (let next ((bits (if (< n 0) (- 1 (* 2 n)) (* 2 n))))
    (write-char (string-ref "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"
                            (if (< bits 32) bits (+ 32 (remainder bits 32))))
                port)
    (unless (< bits 32) (next (quotient bits 32)))))

;; A segment is four differences from the one before it: the column in the
;; code, the source, and the line and column there.
(define (write-mappings port)
  (define last-line 0)
  (define last-column 0)
  (for-each
   (lambda (pieces line)
     (write-char #\; port) ; The first line of the program is the directive.
     (let ((last-at #f))
       (for-each (lambda (segment)
                   (when last-at (write-char #\, port))
                   (for-each (lambda (n) (write-vlq n port))
                             (list (- (car segment) (or last-at 0))
                                   0
                                   (- line last-line)
                                   (- (cdr segment) last-column)))
                   (set! last-at (car segment))
                   (set! last-line line)
                   (set! last-column (cdr segment)))
                 (segments pieces 0))))
   lines
   (iota (length lines))))

(define (absolute name ::java.lang.String) ::java.nio.file.Path
  (((java.io.File name):getCanonicalFile):toPath))

;; A source is a URL, relative to the map.
(define (template-url program)
  (let ((relative (((absolute program):getParent):relativize (absolute template))))
    ((java.net.URI #!null #!null
                   (((format #f "./~a" relative):toString):replace java.io.File:separator "/")
                   #!null):toASCIIString)))

(define (write-program program)
  (call-with-output-file program
    (lambda (port)
      (format port "#! source-map: ~s~%" (format #f "~a.map" ((absolute program):getFileName)))
      (write-code port)))
  (call-with-output-file (format #f "~a.map" (absolute program))
    (lambda (port)
      (format port "{\"version\": 3, \"sources\": [\"~a\"], \"mappings\": \"" (template-url program))
      (write-mappings port)
      (format port "\"}~%"))))

(cond ((pair? (cddr (command-line)))
       (write-program (caddr (command-line))))
      (else
       (format #t "#! line: 1 ~s~%" template)
       (write-code (current-output-port))))
