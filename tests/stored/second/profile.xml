<Replace>
  <Item>
    <Target>
      <LocURI>./Vendor/Kinds/Mode</LocURI>
    </Target>
    <Meta>
      <Format xmlns="syncml:metinf">int</Format>
      <Type xmlns="syncml:metinf">text/plain</Type>
    </Meta>
    <Data>1</Data>
  </Item>
</Replace>
<Add>
  <Item>
    <Target>
      <LocURI>./Vendor/Kinds/List/z</LocURI>
    </Target>
    <Meta>
      <Format xmlns="syncml:metinf">int</Format>
      <Type xmlns="syncml:metinf">text/plain</Type>
    </Meta>
    <Data>2</Data>
  </Item>
</Add>
<Add>
  <Item>
    <Target>
      <LocURI>./Vendor/Kinds/List/a%20b</LocURI>
    </Target>
    <Meta>
      <Format xmlns="syncml:metinf">int</Format>
      <Type xmlns="syncml:metinf">text/plain</Type>
    </Meta>
    <Data>1</Data>
  </Item>
</Add>
