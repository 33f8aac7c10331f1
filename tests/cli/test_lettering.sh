# Names in pictures: any character, whatever fonts are installed.
. tests/cli/common.sh

# use_fonts FILE...: from here on, fontconfig knows only these.
use_fonts() {
    rm -rf fonts
    mkdir fonts
    [ $# = 0 ] || cp "$@" fonts
    echo "<fontconfig><dir>$WORK/fonts</dir><cachedir>$WORK/fonts</cachedir></fontconfig>" >fonts.conf
    export FONTCONFIG_FILE=$WORK/fonts.conf
}

# Letters and lines are about 1% of a chart. pango's boxes for missing characters cover a tenth or more.
is_light() {
    gnuplot -e "set print '-'; set table \$red; plot '$1' binary filetype=png every 3:3 with rgbimage;
        unset table; stats \$red using (\$3 < 64) nooutput; print sprintf('\"dark\": %f', STATS_mean)" >out
    between dark 0.001 0.04
}

# shows SVG TEXT: an XML parser accepts the picture, and finds the text in it.
shows() {
    exits 0 xmllint --nonet --xpath 'string(/)' "$1"
    has out "$2"
}

exits 0 alphapoint schedule "$DATA/glyphs.csv" --gantt glyphs.svg
for name in 手术 'launch 🚀' 'a]]>b &#xZ'; do shows glyphs.svg "$name"; done
exits 0 alphapoint schedule "$DATA/glyphs.csv" --gantt installed.png
is_light installed.png

# Whatever XML or gnuplot gives a meaning, as the name of a job and of a machine.
names=('<b>&amp;</b>' '&#60;' '&#x3C;' '<![CDATA[x]]>' '<!-- -->' '\101\n' '{/*9 x}@^_~' "it's" '@FORMAT' '\U+624B')
for name in "${names[@]}"; do
    printf 'job,machine,duration\n%s,%s,1\nsecond,other,1\n' "$name" "m$name" >name.csv
    exits 0 alphapoint schedule name.csv --gantt name.svg
    shows name.svg "m$name"
    [ "$(grep -cF -- "$name" out)" = 3 ] || fail "$name is not in both of its boxes"
done
printf 'job,duration\na\357\277\277b,1\n' >forbidden.csv
exits 0 alphapoint schedule forbidden.csv --gantt forbidden.svg
shows forbidden.svg 'a<U+FFFF>b'

# Too long for its box, a name goes to the legend, and is cut there between characters.
printf 'job,duration\n%s,1\nlong,1000\n' "$(printf 'é%.0s' {1..200})" >long.csv
exits 0 alphapoint schedule long.csv --gantt long.svg
shows long.svg 'ééé...'

latin=$(fc-list --format '%{file}\n' 'DejaVu Sans:style=Book' | head -n 1)
if [ -n "$latin" ]; then
    use_fonts "$latin"
    exits 0 alphapoint schedule "$DATA/glyphs.csv" --gantt latin.png
    is_light latin.png
    exits 0 alphapoint schedule "$DATA/glyphs.csv" --gantt latin.pdf
else
    skip 'DejaVu Sans is not installed'
fi

use_fonts
refuses 3 'no font for Latin letters' schedule "$DATA/glyphs.csv" --gantt none.png
exits 0 alphapoint schedule "$DATA/glyphs.csv" --gantt none.svg
same none.svg glyphs.svg
