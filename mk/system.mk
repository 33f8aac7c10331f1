# What differs between systems: the compiler's target, and where the libraries are.

OBJCOPY ?= objcopy
PKG_CONFIG ?= pkg-config

TARGET := $(shell { $(CC) -dumpmachine; } 2>/dev/null)
X86 := $(findstring x86_64,$(TARGET))
APPLE := $(findstring -apple-,$(TARGET))

# The given options, if the compiler knows them.
if_accepted = $(shell $(CC) -Werror $1 -E -x c /dev/null >/dev/null 2>&1 && echo $1)

ifeq ($(APPLE),)
FEATURES := -D_XOPEN_SOURCE=700
else
FEATURES := -D_DARWIN_C_SOURCE
ICONV_LIBS := -liconv
# Apple's compiler does not look in Homebrew's folder, and not every library has a pkg-config file.
HOMEBREW := $(shell { brew --prefix; } 2>/dev/null)
endif

# $(call package,PACKAGE,OPTION,OTHERWISE) is pkg-config's answer, if it has one.
package = $(shell { $(PKG_CONFIG) $2 '$1'; } 2>/dev/null || echo $3)
PACKAGE_INCLUDES := $(foreach name,gsl flint gmp jansson zlib libutf8proc cmocka,$(call package,$(name),--cflags))
# As system headers, other people's are spared our warnings.
SYSTEM_INCLUDES := $(patsubst -I%,-isystem %,$(PACKAGE_INCLUDES) $(HOMEBREW:%=-I%/include))
SEARCH_LIBS := $(HOMEBREW:%=-L%/lib)

# Arb is part of FLINT 3. Before that it is a library of its own, which only linking can find.
# That is asked once, when first needed.
find_arb = $(or $(call package,flint >= 3,--libs),$(shell sh mk/find-arb.sh $(CC) $(LDFLAGS) $(SEARCH_LIBS)))
ARB_LIBS = $(eval ARB_LIBS := $$(find_arb))$(ARB_LIBS)
ARB_FLAGS = $(if $(filter -larb -lflint-arb,$(ARB_LIBS)),,-DARB_IN_FLINT)

GSL_LIBS := $(call package,gsl,--libs,-lgsl -lgslcblas)
GMP_LIBS := $(call package,gmp,--libs,-lgmp)
JSON_LIBS := $(call package,jansson,--libs,-ljansson)
ZLIB_LIBS := $(call package,zlib,--libs,-lz)
UNICODE_LIBS := $(call package,libutf8proc,--libs,-lutf8proc)
CMOCKA_LIBS := $(call package,cmocka,--libs,-lcmocka)
LIBS = $(strip $(SEARCH_LIBS) $(GSL_LIBS) $(ARB_LIBS) $(GMP_LIBS) $(JSON_LIBS) -lglpk -lcsv \
	$(ZLIB_LIBS) $(UNICODE_LIBS) $(ICONV_LIBS) -lm)
