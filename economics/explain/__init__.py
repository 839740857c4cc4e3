"""How each number comes about, from an indicator down to the inputs."""
