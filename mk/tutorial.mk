# The pictures of docs/tutorial.md, drawn by the very commands that the page shows.

.PHONY: tutorial
reproduce: tutorial

tutorial: $(COMMAND)
	sed -n 's,^\$$ alphapoint \(.*\) \(tutorial-[a-z]*\.png\)$$,$(COMMAND) \1 docs/\2,p' docs/tutorial.md \
		> $(BUILD)/tutorial.sh
	sh -ex $(BUILD)/tutorial.sh > /dev/null
