PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share

SHARED := libalphapoint.so.$(VERSION)
MANUAL := $(DATADIR)/man/man1/alphapoint.1
COMPLETION := $(DATADIR)/bash-completion/completions/alphapoint
PACKAGE := alphapoint-$(VERSION)

.PHONY: install uninstall dist

$(BUILD)/alphapoint.1: mk/manual.sh $(COMMAND)
	sh $^ > $@

install: all $(BUILD)/alphapoint.1
	install -D -m 755 $(COMMAND) "$(DESTDIR)$(BINDIR)/alphapoint"
	install -D -m 644 src/alphapoint.h "$(DESTDIR)$(INCLUDEDIR)/alphapoint.h"
	install -D -m 644 $(BUILD)/libalphapoint.a "$(DESTDIR)$(LIBDIR)/libalphapoint.a"
	install -m 755 $(BUILD)/$(SONAME) "$(DESTDIR)$(LIBDIR)/$(SHARED)"
	ln -sf $(SHARED) "$(DESTDIR)$(LIBDIR)/$(SONAME)"
	ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/libalphapoint.so"
	printf '%s\n' 'libdir=$(LIBDIR)' 'includedir=$(INCLUDEDIR)' '' 'Name: alphapoint' \
		'Description: Performance guarantees for stochastic online scheduling' 'Version: $(VERSION)' \
		'Cflags: -I$${includedir}' 'Libs: -L$${libdir} -lalphapoint' 'Libs.private: $(LIBS) -pthread' \
		> $(BUILD)/alphapoint.pc
	install -D -m 644 $(BUILD)/alphapoint.pc "$(DESTDIR)$(LIBDIR)/pkgconfig/alphapoint.pc"
	install -D -m 644 $(BUILD)/alphapoint.1 "$(DESTDIR)$(MANUAL)"
	install -D -m 644 src/cli/completion.bash "$(DESTDIR)$(COMPLETION)"

uninstall:
	rm -f "$(DESTDIR)$(BINDIR)/alphapoint" "$(DESTDIR)$(INCLUDEDIR)/alphapoint.h" "$(DESTDIR)$(MANUAL)" \
		"$(DESTDIR)$(COMPLETION)" $(foreach file,libalphapoint.a libalphapoint.so $(SONAME) $(SHARED) \
		pkgconfig/alphapoint.pc,"$(DESTDIR)$(LIBDIR)/$(file)")

# It needs no git, so an archive can make another.
dist:
	@mkdir -p $(BUILD)
	tar --sort=name --owner=0 --group=0 --numeric-owner --exclude=__pycache__ --transform 's,^,$(PACKAGE)/,' \
		-czf $(BUILD)/$(PACKAGE).tar.gz Makefile README.md LICENSE CITATION.cff setup.cfg .ci .clang-format \
		.clang-tidy .gitattributes .gitignore analysis data docs mk paper-figures plots src tests
