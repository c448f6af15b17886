" SPDX-FileCopyrightText: 2026 The Hashbang contributors
" SPDX-License-Identifier: MIT

" The settings of a buffer that has a directive, frontmatter or a code literal.

let s:cpo = &cpo
set cpo&vim

function! hashbang#buffer#Update() abort
  call hashbang#syntax#Update()
  if !exists('b:hashbang_active') && hashbang#code#HasConstruct()
    call s:Activate()
  endif
  if exists('b:hashbang_active')
    call hashbang#indent#Settle()
  endif
endfunction

function! s:Activate() abort
  let b:hashbang_active = {'preserveindent': &l:preserveindent}
  if exists('+lispoptions')
    setlocal lispoptions=expr:1 indentexpr=hashbang#indent#Get() indentkeys=o,O copyindent
  endif
  if !exists('g:no_plugin_maps') && !exists('g:no_scheme_maps')
    nnoremap <buffer> <expr> % hashbang#match#Keys('')
    xnoremap <buffer> <expr> % hashbang#match#Keys('')
    " The "v" makes an operator take in the last bracket, unless the user chose a kind of motion.
    onoremap <buffer> <expr> % hashbang#match#Keys(mode(1) =~# '^no.' ? '' : 'v')
  endif
endfunction

function! hashbang#buffer#Leave() abort
  autocmd! hashbang * <buffer>
  if exists('b:hashbang_active')
    if exists('+lispoptions')
      setlocal lispoptions< indentexpr< indentkeys< copyindent< preserveindent<
    endif
    if maparg('%', 'n') =~# 'hashbang#'
      unmap <buffer> %
    endif
  endif
  unlet! b:hashbang_active b:hashbang_code b:hashbang_before
endfunction

let &cpo = s:cpo
unlet s:cpo
