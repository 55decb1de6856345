"""An upload's pages, as text and as images that a worker made, so that no browser has to open the upload itself."""
