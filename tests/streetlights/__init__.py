"""A small fifth program that lives outside the project. docs/adding-a-programme.md walks through it."""
