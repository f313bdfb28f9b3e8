"""The claims of Ayyer and Bényi, each checked against brute force."""
