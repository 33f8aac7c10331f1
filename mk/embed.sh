#!/bin/sh
# Prints a C file that holds the given gnuplot scripts. See src/plot/plot_scripts.h.
set -eu
echo '#include "plot/plot_scripts.h"'
echo 'const PlotScript PLOT_SCRIPTS[] = {'
for script in "$@"; do
    echo "{\"$(basename "$script" .gp)\", (const unsigned char[]){"
    od -An -v -tu1 "$script" | sed 's/[0-9][0-9]*/&,/g'
    echo '0}},'
done
echo '{0, 0}};'
