" SPDX-FileCopyrightText: 2026 The Hashbang contributors
" SPDX-License-Identifier: MIT

" Tells the code of a buffer from the rest. It reads the text, so it works with highlighting off.

let s:cpo = &cpo
set cpo&vim

" How many lines are read ahead of the one that is asked for.
let s:stride = 100

function! hashbang#code#HasConstruct() abort
  if !search(g:hashbang#pattern#opener . '\|\%^#![/.]', 'cnw')
    return 0
  endif
  let code = hashbang#code#Get(1)
  while !code.has_construct && len(code.masks) <= line('$')
    let code = hashbang#code#Get(len(code.masks))
  endwhile
  return code.has_construct
endfunction

" Returns a dictionary. Its lists are indexed by line number, and reach at least to line {lnum}.
"   masks     Each line, byte for byte, with comments and directives turned to spaces, and strings,
"             literals and escapes to filler. A line that is all inside one is empty. Indentation
"             is left off, so a mask stays true while "=" moves its line.
"   verbatim  Whether the line starts inside one of those.
"   depths    How many lists are open at the line's start.
function! hashbang#code#Get(lnum) abort
  if !exists('b:hashbang_code')
    let b:hashbang_code = {'version': [], 'lines': [''], 'masks': [''], 'verbatim': [0],
          \ 'depths': [0, 0], 'first_faulty': 0, 'has_construct': 0}
  endif
  let code = b:hashbang_code
  if code.version != hashbang#code#Version()
    call s:ForgetChanged(code)
  endif
  if a:lnum >= len(code.masks)
    let view = winsaveview()
    try
      call s:Scan(code, min([a:lnum + s:stride, line('$')]))
    finally
      call winrestview(view)
    endtry
  endif
  return code
endfunction

" A new line is indented before b:changedtick counts it.
function! hashbang#code#Version() abort
  return [b:changedtick, line('$')]
endfunction

" The mask of line {lnum}, with the indentation that the line has now.
function! hashbang#code#Line(lnum) abort
  return matchstr(getline(a:lnum), '^\s*') . hashbang#code#Get(a:lnum).masks[a:lnum]
endfunction

" Keeps what is known of the lines that the changes to the buffer can't have affected.
function! s:ForgetChanged(code) abort
  let lines = [''] + getline(1, '$')
  " The last line before the change is read again, as what it leaves open may now run on.
  let from = max([1, s:LastEqual(a:code.lines, lines, len(a:code.masks))])
  if a:code.first_faulty > 0 && a:code.first_faulty <= from
    let from = a:code.first_faulty
  endif
  if match(lines, g:hashbang#pattern#guile_closer, from) >= 0
    let from = 1
  endif
  while get(a:code.verbatim, from)
    let from -= 1
  endwhile
  call extend(a:code, {'version': hashbang#code#Version(), 'lines': lines, 'first_faulty': 0,
        \ 'masks': a:code.masks[: from - 1], 'verbatim': a:code.verbatim[: from - 1],
        \ 'depths': a:code.depths[: from]})
endfunction

" The last index below {limit} up to which two lists are the same.
function! s:LastEqual(old, new, limit) abort
  let [low, high] = [0, a:limit]
  while high - low > 1
    let middle = (low + high) / 2
    if a:old[low : middle] ==# a:new[low : middle]
      let low = middle
    else
      let high = middle
    endif
  endwhile
  return low
endfunction

" Reads on to line {last}, and further if a token runs on from there.
function! s:Scan(code, last) abort
  let first = len(a:code.masks)
  call s:Append(a:code, a:last)
  call cursor(first, 1)
  let flags = 'cW'
  while search('["|;\\]\|#[|;!]', flags, len(a:code.masks) - 1)
    let flags = 'W'
    let start = [line('.'), col('.')]
    let filler = s:SkipToken(a:code)
    if filler !=# ''
      call s:Append(a:code, line('.'))
      call s:Mask(a:code, start, [line('.'), col('.')], filler)
    endif
  endwhile
  for lnum in range(first, len(a:code.masks) - 1)
    let mask = a:code.masks[lnum]
    if mask ==# ''
      call add(a:code.depths, a:code.depths[-1])
      continue
    endif
    let opened = count(mask, '(') + count(mask, '[') - count(mask, ')') - count(mask, ']')
    call add(a:code.depths, max([0, a:code.depths[-1] + opened]))
    let a:code.masks[lnum] = strpart(mask, matchend(getline(lnum), '^\s*'))
  endfor
endfunction

function! s:Append(code, last) abort
  let lines = getline(len(a:code.masks), a:last)
  call extend(a:code.masks, lines)
  call extend(a:code.verbatim, repeat([0], len(lines)))
endfunction

" Moves to the last character of the token at the cursor, and returns the filler for its mask.
function! s:SkipToken(code) abort
  let token = strpart(getline('.'), col('.') - 1, 2)
  if token[0] ==# ';'
    call cursor(0, col('$'))
    return ' '
  elseif token[0] ==# '\'
    call cursor(0, col('.') + 1)
    return 'x'
  elseif token[0] !=# '#'
    call s:SkipQuoted(token[0])
    return '"'
  elseif token ==# '#|'
    call s:SkipBlockComment()
    return ' '
  elseif token ==# '#;'
    call cursor(0, col('.') + 1)
    return 'x'
  elseif s:Skip(g:hashbang#pattern#guile)
    return ' '
  endif
  let filler = s:SkipFenced(g:hashbang#pattern#literal) ? '"'
        \ : s:SkipFenced(g:hashbang#pattern#frontmatter) || s:Skip(g:hashbang#pattern#shebang)
        \   || s:Skip(g:hashbang#pattern#sound_line) || s:SkipOtherDirective(a:code) ? ' ' : ''
  let a:code.has_construct = a:code.has_construct || filler !=# ''
  return filler
endfunction

" A directive that runs on or has a fault. Any later line could close what a faulty one leaves open.
function! s:SkipOtherDirective(code) abort
  let lnum = line('.')
  let found = s:Skip(g:hashbang#pattern#directive)
  if found && line('.') == lnum && a:code.first_faulty == 0
    let a:code.first_faulty = lnum
  endif
  return found
endfunction

" Moves to the end of {pattern}, if it matches at the cursor.
function! s:Skip(pattern) abort
  return search(substitute(a:pattern, '\\v\zs', '%#', ''), 'ceW', line('.'))
endfunction

function! s:SkipToEnd() abort
  call cursor(line('$'), col([line('$'), '$']))
endfunction

function! s:SkipQuoted(quote) abort
  while search('[\\' . a:quote . ']', 'W')
    if getline('.')[col('.') - 1] ==# a:quote
      return
    endif
    call cursor(0, col('.') + 1)
  endwhile
  call s:SkipToEnd()
endfunction

function! s:SkipBlockComment() abort
  let depth = 0
  let flags = 'cW'
  while search('#|\||#', flags)
    let flags = 'W'
    let depth += getline('.')[col('.') - 1] ==# '#' ? 1 : -1
    call cursor(0, col('.') + 1)
    if depth == 0
      return
    endif
  endwhile
  call s:SkipToEnd()
endfunction

function! s:SkipFenced(patterns) abort
  let [opener, closer] = a:patterns
  let found = matchlist(getline('.'), '^' . substitute(opener, '\\z(', '\\(', ''), col('.') - 1)
  if empty(found)
    return 0
  endif
  call cursor(0, col('$'))
  if !search(substitute(closer, '\\z1', found[1], ''), 'eW')
    call s:SkipToEnd()
  endif
  return 1
endfunction

function! s:Mask(code, start, end, filler) abort
  let [first, last] = [a:start[0], a:end[0]]
  for lnum in uniq([first, last])
    let mask = a:code.masks[lnum]
    let from = lnum == first ? a:start[1] - 1 : 0
    let to = lnum == last ? matchend(getline(lnum), '.\?', a:end[1] - 1) : len(mask)
    let a:code.masks[lnum] = strpart(mask, 0, from) . repeat(a:filler, to - from)
          \ . strpart(mask, to)
  endfor
  if last > first
    let a:code.verbatim[first + 1 : last] = repeat([1], last - first)
  endif
  if last > first + 1
    let a:code.masks[first + 1 : last - 1] = repeat([''], last - first - 1)
  endif
endfunction

let &cpo = s:cpo
unlet s:cpo
