#!/usr/bin/env hashbang
#! SPDX-FileCopyrightText: 2026 The Hashbang contributors
#! SPDX-License-Identifier: MIT
#! dependencies: org.apache.commons:commons-csv:1.12.0

;;; Totals one column of a CSV file for each value of another.
;;; Usage: csv-totals.scm FILE GROUP-COLUMN AMOUNT-COLUMN

(import (class org.apache.commons.csv CSVFormat CSVRecord)
        (class java.math BigDecimal))

(define (totals file ::String group ::String amount ::String) ::java.util.Map
  (let ((csv (((CSVFormat:DEFAULT:builder):setHeader):build))
        (sums (java.util.TreeMap)))
    (call-with-input-file file
      (lambda (port)
        (for-each (lambda (row ::CSVRecord)
                    (let ((sum ::BigDecimal (sums:getOrDefault (row:get group) BigDecimal:ZERO)))
                      (sums:put (row:get group) (sum:add (BigDecimal (row:get amount))))))
                  ((csv:parse port):getRecords))))
    sums))

(if (= (length (command-line)) 4)
    (for-each (lambda (entry ::java.util.Map$Entry)
                (format #t "~20a ~8@a~%" (entry:getKey) (entry:getValue)))
              ((->java.util.Map (apply totals (cdr (command-line)))):entrySet))
    (begin
      (format (current-error-port) "usage: csv-totals.scm FILE GROUP-COLUMN AMOUNT-COLUMN~%")
      (exit 2)))
