// pest wrote out a thousand million copies, and ran out of memory.
grammar! { syntax "s.pest"; start S; node S { s } }
//// pest
s = { ("a"{1000} ~ "b"){1,1000}{1000} }
