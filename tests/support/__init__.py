"""What the tests share: oracles, generators and the outside data, if it is there."""
