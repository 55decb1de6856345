"""The traits of each calculation's files, kept so that filings can be held against each other."""
