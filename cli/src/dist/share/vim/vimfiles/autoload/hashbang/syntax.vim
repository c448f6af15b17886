" SPDX-FileCopyrightText: 2026 The Hashbang contributors
" SPDX-License-Identifier: MIT

" The part of the syntax that would slow a plain Scheme file down, or change its look.

let s:cpo = &cpo
set cpo&vim

function! hashbang#syntax#Update() abort
  if get(b:, 'current_syntax', '') ==# 'scheme' && !exists('b:hashbang_syntax_extended')
        \ && search(g:hashbang#pattern#opener, 'cnw')
    let b:hashbang_syntax_extended = 1
    call s:Extend()
  endif
endfunction

function! s:Extend() abort
  " Nothing in a line says that it is in a literal, and a later line can close a directive.
  syntax sync fromstart
  syntax sync linebreaks=20

  " Vim's own items would take a "#!" for part of the token or prefix before it.
  let before_opener = '\%(#\\.\|[^][ \t()";|\\]\)\{-1,}\ze' . g:hashbang#pattern#opener
  execute 'syntax match schemeIdentifier /\%#=1' . before_opener . '/'
  execute 'syntax match schemeDatumComment /#;\s*\%(\ze' . g:hashbang#pattern#opener . '\|'
        \ . before_opener . '\)/'

  " They also see no strings or comments in a form that #; discards.
  syntax region schemeDatumComment matchgroup=schemeDatumComment start=/#;[ \t\n`']*#\?(/ end=/)/
        \ contains=@hashbangDiscarded
  syntax region schemeDatumCommentForm matchgroup=schemeDatumComment start=/(/ end=/)/
        \ contained contains=@hashbangDiscarded
  syntax match schemeDatumCommentForm /\\.\|#;\|;.*/ contained
  syntax cluster hashbangDiscarded contains=hashbang.*,schemeDatumCommentForm
  syntax cluster hashbangDiscarded add=schemeString,schemeSymbol,schemeMultilineComment
endfunction

let &cpo = s:cpo
unlet s:cpo
