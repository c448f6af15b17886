" SPDX-FileCopyrightText: 2026 The Hashbang contributors
" SPDX-License-Identifier: MIT

" Watches a Scheme buffer for Hashbang's syntax. Until it has some, nothing about it changes.

" Vim's own plugin overwrites b:undo_ftplugin, so it must run first.
if !exists('b:did_ftplugin')
  runtime! ftplugin/scheme.vim
endif

augroup hashbang
  autocmd! * <buffer>
  autocmd BufWinEnter,BufWritePost,TextChanged,InsertLeave <buffer> call hashbang#buffer#Update()
  autocmd TextChangedI <buffer> if getline('.') =~# '#!' | call hashbang#buffer#Update() | endif
augroup END

let b:undo_ftplugin = get(b:, 'undo_ftplugin', 'execute') . ' | call hashbang#buffer#Leave()'

call hashbang#buffer#Update()
