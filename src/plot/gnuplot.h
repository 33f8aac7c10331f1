/* gnuplot as a child process, without a shell. */
#pragma once

#include "plot/lettering.h"
#include "plot/script.h"

/* Fails now if the name does not end in .pdf, .svg or .png, if the file could not be written, or
 * if gnuplot or the fonts are missing. */
Status gnuplot_check(const char *path, Error *err);

/* The characters that a picture of this name can show. Rendering spells out the others. */
Status gnuplot_lettering(const char *path, Lettering *lettering, Error *err);

/* Runs the script with the variable FORMAT set to "pdf", "svg" or "png", and saves what it prints.
 * The same script gives the same bytes. */
Status gnuplot_render(const Script *script, const char *path, Error *err);
