{
  const banner = document.createElement('div');
  banner.id = 'cookie-banner';
  banner.innerHTML = '<button>Accept</button>';
  banner.firstChild.addEventListener('click', () => banner.remove());
  document.body.append(banner);
}
