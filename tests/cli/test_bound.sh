# The forms of bound's output, and figures --only.
. tests/cli/common.sh

line() {
    tr -s ' ' <out | grep -qF -- "$1" || fail "no line '$1' in: $(head -c 1500 out)"
}

exits 0 alphapoint bound --cv2 1
line 'rsos-tuned 1.8382 11.0291 7.3527 γ = 0.448988, θ = 0.935674'
line 'α(Δ) = 0.666667'
line ' deterministic lookahead-tuned 6.7223 5.4494 ours in Coq'
line 'identical machines paced-shared 2.6182 - ours in Coq 0.618'
line 'skutella Skutella et al., offline - - 3.7500 -'
exits 0 alphapoint bound --nbue 1
has out "our solution of the paper's program"
exits 0 alphapoint bound --nbue 1 --policy rsos-tuned --setting single --json
has out '"by": "ours"'
exits 0 alphapoint bound --dist exponential --json
! sed '/from_cv2/q' out | grep -q '"checked": true\|"deterministic": [a-z]*, "ratio"' ||
    fail 'a family has a floor or a check'

# Ceilings go up and floors go down, in every form. To the nearest, these are 4.083 and 4.44.
exits 0 alphapoint bound --cv2 0,1/2,inf --policy shifted,lookahead --setting unrelated --digits 3 --tidy
diff <(cut -d, -f1-8 out) - <<'END' || fail 'the tidy table'
cv2,nbue,policy,setting,ratio,by,checked,online
0,1,lookahead,unrelated,5.334,ours,true,true
0,1,shifted,unrelated,4.084,ours,true,true
0.5,inf,lookahead,unrelated,6.000,ours,true,true
END
exits 0 alphapoint bound --cv2 1/2 --setting unrelated --digits 2 --json
has out '"deterministic": true, "ratio": 4.43,'
has out '"gmux": {"unrelated": 12.21}'
! grep -q '"setting": "single"' out || fail '--setting keeps other settings'
exits 0 alphapoint bound --cv2 0 --policy shifted --digits 3 --csv
has out '0,4.084,4.084,4.084,4.084'
exits 0 alphapoint bound --cv2 1/2 --policy lookahead-tuned --setting unrelated --digits 1 --latex
has out '\texttt{lookahead-tuned} & ours & 5.8 \\'
has out 'ours & 4.4 \\'
exits 0 alphapoint bound --dist gamma --cv2 1,0,2 --policy paced --setting single --latex
has out 'Hoogeveen and Vestjens & -- & 2.0000 & --'

exits 0 alphapoint bound --cv2 4 --machines 8 --policy paced-shared --setting identical --json
between ratio 3.96735905 3.96735906
has out '"alpha": 0.337'
exits 0 alphapoint bound --cv2 1 --pace 0.5 --policy lookahead,paced-shared --json
has out '"lookahead": {"single": 3, "identical": 8.25, "unrelated": 8.25, "fixed_assignment": 6,'
exits 0 alphapoint bound --cv2 1 --policy lookahead --setting identical
line 'identical machines lookahead 7.3334'
exits 0 alphapoint bound --cv2 1 --policy shifted,fifo
has err 'shifted has no guarantee here'
has err 'fifo has no guarantee'

refuses 2 'cannot be used together' bound --cv2 1 --tidy --latex
refuses 2 'must be one of' bound --cv2 1 --setting parallel
refuses 2 'unknown policy' bound --cv2 1 --policy paced,
refuses 2 'needs --alpha' bound --cv2 1 --policy custom
refuses 2 'add it to the policies' bound --cv2 1 --policy dsos --alpha 0.5
refuses 2 'a pace is for' bound --cv2 1 --policy dsos --pace 0.5
refuses 2 'not a number' bound --cv2 1,,2
refuses 2 'finite' bound --cv2 0,inf --plot none.png
refuses 2 'nothing to plot' bound --cv2 inf --setting unrelated --plot none.png

exits 0 alphapoint bound --cv2 0 --plot bars.svg
has bars.svg '4.0834'
exits 0 alphapoint bound --nbue 2,1,1.5 --policy megow,mohring --setting identical --plot curves.svg
has curves.svg 'mohring (Möhring et al., offline)'

exits 0 alphapoint bound --cv2 0,1e-9,1e12,inf --latex
mv out side-by-side.tex
exits 0 alphapoint bound --nbue 1:2:0.1 --policy mohring,paced --latex
mv out below.tex
! LC_ALL=C grep -q '[^ -~]' side-by-side.tex below.tex || fail 'the LaTeX is not ASCII'
if command -v pdflatex >/dev/null; then
    printf '%s\n' '\documentclass{article}\begin{document}' '\input{side-by-side}' '' '\input{below}' \
        '\end{document}' >paper.tex
    exits 0 pdflatex -halt-on-error -interaction=nonstopmode -draftmode paper.tex
else
    skip 'pdflatex is not installed'
fi

exits 0 alphapoint figures --output figures --only ours-identical
[ "$(ls figures | tr '\n' ' ')" = 'ours-identical.pdf ours-identical.png ours-identical.svg ' ] || fail '--only'
refuses 2 "unknown figure 'figure6'" figures --output other --only 1,figure6
[ ! -e other ] || fail 'a refused request made its folder'
