/* The scripts in plots/, compiled in so that an installed command needs no other file. */
#pragma once

#include "plot/gnuplot.h"

typedef struct {
    const char *name; /* without .gp */
    const unsigned char *text;
} PlotScript;

/* Made by mk/embed.sh. The last has no name. */
extern const PlotScript PLOT_SCRIPTS[];

/* Appends the shared style and then the named script to the data that is already there. */
Status plot_finish(Script *script, const char *name, Error *err);
/* plot_finish, then folder/name.pdf, .svg and .png. Their paths go to `written`, one a line. */
Status plot_all_formats(Script *script, const char *name, const char *folder, Bytes *written,
                        Error *err);

Status list_path(Bytes *written, const char *path, Error *err);
