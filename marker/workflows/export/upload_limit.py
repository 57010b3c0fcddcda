"""Whether Moodle will take a file of this size."""

UPLOAD_LIMIT = 2 * 1024**2  # PHP's default, in bytes


def over_the_limit(size: int) -> str:
    """What to say of a file that is too large, to follow its name; or nothing."""
    if size <= UPLOAD_LIMIT:
        return ""
    return (
        f"is {size / 1024**2:.1f} MB, and a Moodle site takes only 2 MB unless its upload limit "
        "has been raised. If it is refused, ask the site's administrator to raise the limit"
    )
