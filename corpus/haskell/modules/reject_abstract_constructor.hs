-- expect: reject: cannot find the constructor `Circle`
-- A constructor that its module does not export.
import Geo.Shape
main = print (Circle 1)
