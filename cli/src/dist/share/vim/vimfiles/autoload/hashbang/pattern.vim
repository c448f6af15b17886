" SPDX-FileCopyrightText: 2026 The Hashbang contributors
" SPDX-License-Identifier: MIT

" Patterns for what "#!" opens. Highlighting and indenting share them.

let s:cpo = &cpo
set cpo&vim

" A pattern can't recurse, so lists and comments are spelt out to these depths.
let s:list_depth = 6
let s:comment_depth = 3

function! s:Either(choices) abort
  return '%(' . join(a:choices, '|') . ')'
endfunction

" Below, {nl} is '\_' where a pattern may pass a line end, and '' where it may not.
function! s:Quoted(quote, nl) abort
  let plain = a:nl . '[^' . a:quote . '\\]*'
  return '[' . a:quote . ']' . plain . '%(\\' . a:nl . '.' . plain . ')*[' . a:quote . ']'
endfunction

function! s:BlockComment(depth, nl) abort
  let parts = [a:nl . '[^#|]+', '#\|@!', '\|#@!']
  if a:depth > 1
    call add(parts, s:BlockComment(a:depth - 1, a:nl))
  endif
  return '#\|%(' . s:Either(parts) . '@>)*\|#'
endfunction

" A CR counts as a blank: Vim keeps it in a file whose line ends are mixed.
let s:token = '[^ \t\r\x0c()";|,]'
let s:hash_atom = s:Either(['[tT]%(rue)?', '[fF]%(alse)?', '\\%(\w+|.)',
      \ '%([bodxeiBODXEI][#+.0-9-]|[xX]\x)' . s:token . '*']) . s:token . '@!'
let s:opener = '%(#%([uU]8)?)?\('

" One token or list of a directive. With {strict}, a bad "#" doesn't match.
function! s:Item(depth, nl, strict) abort
  let parts = [a:nl . '[ \t\r\x0c''`]+', ',\@?', '#;', '#\d+[=#]', ';.*',
        \ s:Quoted('"', a:nl), s:Quoted('|', a:nl), s:BlockComment(s:comment_depth, a:nl),
        \ '#@!' . s:token . '+', '#' . s:hash_atom]
  if !a:strict
    call add(parts, '%(#!%([ \t\r]|$|---)|#\||' . s:opener . ')@!#' . s:token . '*')
  endif
  if a:depth > 0
    call insert(parts, s:opener . '%(' . s:Item(a:depth - 1, a:nl, a:strict) . ')*\)')
  endif
  return s:Either(parts) . '@>'
endfunction

" The start of a directive, with the datums that end on its line.
let s:head = '#!%([ \t\r]|$)@=%(%(%(\.' . s:token . '@!)@!' . s:Item(s:list_depth, '', 1) . ')*)@>'

" Then comes one that runs on, or else the rest of the line.
let s:directive = s:head
      \ . '%(%(["|]|#\||' . s:opener . ')@=%(' . s:Item(s:list_depth, '', 0) . ')@!'
      \ . s:Item(s:list_depth, '\_', 0) . '|.*)'

let g:hashbang#pattern#opener = '#!\%([ \t\r]\|$\|```\|---\)'

" Only the backtracking engine is quick with atomic groups.
let s:flags = '\%#=1\C\v'
let g:hashbang#pattern#directive = s:flags . s:directive
let g:hashbang#pattern#sound_line = s:flags . s:head . '$'
let g:hashbang#pattern#shebang = s:flags . '%^#![ \t\r]*[/.]%(.*\\[ \t\r]*\n)*.*'
let g:hashbang#pattern#guile_closer = '^[ \t\r]*!#[ \t\r]*$'
let g:hashbang#pattern#guile = s:flags . '#!%(```|---|%(no-)?fold-case)@!'
      \ . '%(\_.{-}%(#!|' . g:hashbang#pattern#guile_closer . '))@>%(#!)@2<!'

" In a closer, \z1 stands for the opener's fence.
let g:hashbang#pattern#literal = ['#!\z(`\{3,}\)[^`]*$', '`\@1<!\z1`\@!']
let g:hashbang#pattern#frontmatter = ['#!\z(-\{3,}\).*', '^\z1[ \t\r]*$']

let &cpo = s:cpo
unlet s:cpo
