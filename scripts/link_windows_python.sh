#!/usr/bin/env bash
# Gives the Windows runtime in this folder what it lacks: python.exe, python3.dll, and the complex functions that wine has not.
set -euo pipefail
cd "$1"
mingw=x86_64-w64-mingw32

echo '#include <wchar.h>
int Py_Main(int count, wchar_t **arguments);
int wmain(int count, wchar_t **arguments) { return Py_Main(count, arguments); }' |
    $mingw-gcc -municode -x c - -x none python311.dll -Wl,--stack,8388608 -o python.exe

{
    echo EXPORTS
    $mingw-objdump -p python311.dll | grep -E '^\s+\[ *[0-9]+\]' | grep -oE '\b_?Py[A-Za-z0-9_]+$' | sort -u | sed 's/.*/&=python311.&/'
} > /tmp/stable.def
$mingw-gcc -shared /tmp/stable.def -o python3.dll

# The wheels get a library of ours, whose name must be as long as that of wine's.
wines=api-ms-win-crt-math-l1-1-0.dll ours=own-complex-math-l1-1-0-00.dll
mapfile -t users < <(grep -rlaF "$wines" Lib/site-packages --include='*.pyd' --include='*.dll')
complex='^c(abs|arg|imag|real|onj|proj|exp|log|pow|sqrt|a?(sin|cos|tan)h?)f?$'
{
    echo EXPORTS
    $mingw-objdump -p "${users[@]}" |
        awk -v complex="$complex" '
            /DLL Name:/ { in_math = /crt-math/; next }
            /^$/ { in_math = 0 }
            in_math && /^\t[0-9a-f]+ / && !seen[$NF]++ { print ($NF ~ complex ? $NF : $NF "=ucrtbase." $NF) }'
} > /tmp/math.def
$mingw-gcc -static-libgcc -shared /tmp/math.def -o "$ours"
sed -i "s/$wines/$ours/" "${users[@]}"
