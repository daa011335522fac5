"""The repositories that nothing is fitted on, so that docs/accuracy.md can report on them."""

# likecoin is under the GPL, from which data/ may take nothing.
REPORTED = ("OI-wiki", "rust-tw", "ocftw", "code4hk", "likecoin")
