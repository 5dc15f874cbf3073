"""What a table means: where its data begin, and whether it is a matrix or which columns are ends.

``rule.py`` has the rule, and ``guess.py`` applies it. Files and data frames both come here.
"""
