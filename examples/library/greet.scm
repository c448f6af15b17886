#!/usr/bin/env hashbang
#! SPDX-FileCopyrightText: 2026 The Hashbang contributors
#! SPDX-License-Identifier: MIT
#! dependencies: org.example:acme-text:1.0

(import (acme text))
(display (shout "hello"))
(newline)
