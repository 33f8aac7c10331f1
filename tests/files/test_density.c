#include "tests/support.h"

#include "files/density_file.h"

static Status parse(const char *text, Doubles *heights) {
    AUTO(source_free) Source source = {0};
    TRY(source_of_bytes("test", text, strlen(text), MAX_DENSITY_BYTES, &source, &problem));
    return density_parse(&source, MARK_UNKNOWN, heights, &(size_t){0}, &problem);
}

TEST(a_density_reads_the_same_however_it_was_saved) {
    const char *texts[] = {"0.5\n1.125\n0",
                           "\xef\xbb\xbfMy density, 3 steps\r\nheight\r\n0,5\r\n\r\n1,125\r\n0\r\n",
                           "# f\n \"0.5\" ,,\n1.125,,\n0,,\n,,\n",
                           "```csv\nalpha,height\n0.17,0.5\n0.5,1.125\n0.83,0\n```\n",
                           "1/2;\n1.125e0;\n0;\n",
                           "alpha,height\n0.17,0.5\n0.5,1.125\n0.83,0\n",
                           "Alpha;Height\n0,17;0,5\n0,5;1,125\n0,83;0\n"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        AUTO(doubles_free) Doubles heights = {0};
        OK(parse(texts[i], &heights));
        REQUIRE(heights.count == 3 && heights.at[0] == 0.5 && heights.at[1] == 1.125 &&
                heights.at[2] == 0);
    }
}

TEST(a_doubtful_density_is_refused) {
    const char *cases[][2] = {{"1\n-1\n", "line 2: the height -1 is negative"},
                              {"1,125\n", "ambiguous"},
                              {"O.5\n1\n", "line 1"},
                              {"nan\n1\n", "line 1"},
                              {"1\nend\n", "line 2"},
                              {"1\n#DIV/0!\n2\n", "line 2: '#DIV/0!' is not"},
                              {"#N/A\n2\n", "line 1"},
                              {"alpha\n0.25\n0.75\n", "no column of heights"},
                              {"1 200\n", "one height a line"},
                              {"1;2\n", "one height a line"},
                              {"height\nn/a\n1\n", "line 2: 'n/a' is not"},
                              {"height\n", "no heights"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        AUTO(doubles_free) Doubles heights = {0};
        REFUSED(parse(cases[i][0], &heights), ALP_INVALID, cases[i][1]);
    }
}

RUN_TESTS(CASE(a_density_reads_the_same_however_it_was_saved), CASE(a_doubtful_density_is_refused))
