"""What providers owe and earn: each obligation beside the value that meets it, in every program."""
