fn main() -> Result<(), parsegen_build::Error> {
    parsegen_build::compile("src/c.y")
}
