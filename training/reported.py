"""The text that nothing is fitted or tuned on, so that docs/accuracy.md can report on it."""

# Repositories. likecoin is under the GPL, from which data/ may take nothing.
REPORTED = ("OI-wiki", "rust-tw", "ocftw", "code4hk", "likecoin")
# And one in this many runs of paragraphs in unseen/.
REPORTED_EVERY = 6
