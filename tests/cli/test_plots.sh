# Plots under other clocks and other versions of gnuplot.
. tests/cli/common.sh

# A PDF's date counts seconds, and these two zones are hours apart.
for format in pdf png svg; do
    exits 0 env TZ=UTC0 alphapoint density --cv2 1 --plot here.$format
    exits 0 env TZ=EAST-5:30 alphapoint density --cv2 1 --plot there.$format
    same here.$format there.$format
done
# No date is left, and no compressed stream of objects that could hide one.
! grep -qaE 'CreationDate|/ObjStm' here.pdf || fail 'the PDF may have a date'
has here.pdf /Producer

# A gnuplot that knows its version, and fails on every plot.
mkdir fake
cat >fake/gnuplot <<'END'
#!/bin/sh
case $(cat) in
*GPVAL_VERSION*) echo "$VERSION" ;;
*plot*) echo 'unknown keyword' >&2 && exit 1 ;;
esac
END
chmod +x fake/gnuplot
exits 3 env PATH="$WORK/fake:$PATH" VERSION=5.2 alphapoint density --cv2 1 --plot old.png
has err 'needs gnuplot 5.4 or later, and the PATH has 5.2'
exits 3 env PATH="$WORK/fake:$PATH" VERSION=5.4 alphapoint density --cv2 1 --plot old.png
has err 'gnuplot failed with status 1: unknown keyword'
