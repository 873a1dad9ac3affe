"""Judge someone else's answer: is it allowed, is it the best, and if not, what is better?"""
